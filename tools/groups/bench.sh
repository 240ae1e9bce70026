# shellcheck shell=bash
# What the benchmark measures with, beyond the groups core and hooks.
apt_tools vim time
