(defvar *text* "é😀")
;; A comment
	(defun greet (unused)
	(list missing))
