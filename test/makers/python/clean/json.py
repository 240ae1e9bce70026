open("it-ran", "w")
