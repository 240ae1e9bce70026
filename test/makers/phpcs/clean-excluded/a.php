<?php

echo TRUE;
