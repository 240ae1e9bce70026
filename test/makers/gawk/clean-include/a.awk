@include "elsewhere"
