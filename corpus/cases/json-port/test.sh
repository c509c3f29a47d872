#!/bin/sh
# Interesting while adding up the ports fails because one of them is a string.
# Needs: jq
jq '[.services[].ports[]] | add' services.json 2>&1 >/dev/null | grep -q 'number .* and string .* cannot be added'
