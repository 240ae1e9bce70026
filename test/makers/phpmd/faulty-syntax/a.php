<?php
function greet( {
