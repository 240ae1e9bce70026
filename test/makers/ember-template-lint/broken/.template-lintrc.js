module.exports = { rules: { "no-such-rule": true } };
