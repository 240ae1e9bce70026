<x:list/>
