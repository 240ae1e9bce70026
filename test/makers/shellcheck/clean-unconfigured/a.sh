unused=1
run $(dirname $0)
