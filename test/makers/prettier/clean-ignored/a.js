run(1,2)
