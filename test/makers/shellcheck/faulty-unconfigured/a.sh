#!/bin/sh
cd /srv
