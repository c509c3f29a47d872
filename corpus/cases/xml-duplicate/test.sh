#!/bin/sh
# Interesting while the file is well-formed and two products share a stock number.
# Needs: xmllint
[ "$(xmllint --xpath 'boolean(//product[@sku = preceding::product/@sku])' catalog.xml 2>/dev/null)" = true ]
