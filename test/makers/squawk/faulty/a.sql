SET lock_timeout = '1s';
SET statement_timeout = '5s';
/* é😀 */	DROP TABLE IF EXISTS old;
