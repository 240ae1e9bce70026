;;; -*- lexical-binding: t -*-
(defun a-greet ()
	(list "é😀" missing))
