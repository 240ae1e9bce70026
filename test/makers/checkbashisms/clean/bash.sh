#!/bin/bash
[[ $1 == a ]]
