from os import *
x=f"plain" ;print( getcwd(),x )
