let f = function
  | Some x -> x
  | Some 1 -> 2
