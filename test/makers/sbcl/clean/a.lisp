(defun greet () "ok")
