std = {
