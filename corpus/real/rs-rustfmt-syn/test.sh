#!/bin/sh
# Needs: /usr/bin/rustfmt
# Interesting while rustfmt changes its own output, and so starts a line with `* match`.
echo 'max_width = 60' >rustfmt.toml
/usr/bin/rustfmt --edition 2018 <input.rs >first || exit 1
/usr/bin/rustfmt --edition 2018 <first >second || exit 1
diff first second | grep -qE '^> *[*] match'
