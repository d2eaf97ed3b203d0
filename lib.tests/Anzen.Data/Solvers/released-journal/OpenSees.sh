# Prints its input, and refuses a negative one.
if grep -q "^-" input.txt; then exit 1; fi
cat input.txt
