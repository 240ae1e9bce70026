number = 123456
