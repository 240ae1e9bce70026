#!/bin/sh
echo "open
