SELECT 'é😀' AS a FROM t WHERE ) x;
