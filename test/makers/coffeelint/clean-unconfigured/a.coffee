f = ->
	throw "no"
