#!/bin/bash
shopt -s extglob
touch it-ran !(a).sh
