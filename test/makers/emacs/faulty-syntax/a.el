;;; -*- lexical-binding: t -*-
(defun a-greet ()
