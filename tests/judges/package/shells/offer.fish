# Usage: fish offer.fish ROOT LINE
# Prints what fish offers at the end of the line, when it looks in its usual folders under ROOT.
set fish_complete_path $argv[1]$fish_complete_path
complete --do-complete $argv[2] | string replace --regex '\t.*' '' | string replace --regex '.*=' ''
exit 0
