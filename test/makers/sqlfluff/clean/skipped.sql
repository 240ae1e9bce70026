select   a FROM t
