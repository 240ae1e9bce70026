(defun greet ()
	(list "é😀"
