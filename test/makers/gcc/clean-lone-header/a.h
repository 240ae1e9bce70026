size_type size(void);
