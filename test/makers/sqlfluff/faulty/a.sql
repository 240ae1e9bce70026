SELECT
	'é😀' AS a, b from t;
