#!/usr/bin/env node
if (!module.parent) return;
