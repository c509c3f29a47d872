// YAML 1.2. It serves reduction, so it takes more than YAML: a block may mix entries, items and scalars.
parser grammar YamlParser;

options { tokenVocab = YamlLexer; }

stream : line* EOF ;

line : entry | item | explicitEntry | value | text Newline | block ;
// A sequence may have the indentation of its key.
entry : (property+ node? | node) ':' value item* ;
item : '-' (block | Newline) block* ;
explicitEntry : ('?' | ':') (block | Newline) block* ;
value : ('---' | '...')? property* (node+ | BlockScalar)? Newline block* ;
block : Indent line+ Dedent ;
text : Text ;

property : Tag | '&' declaredName ;
declaredName : Name ;
node
    : (Plain | FlowPlain | Quoted)
    | (OpenDouble | OpenSingle) words? CloseQuote
    | words  // so that the quotes can go
    | '*' Name
    | '[' (element (',' element)* ','?)? ']'
    | '{' (element (',' element)* ','?)? '}'
    ;
words : (Word | SingleWord)+ ;
element : (property | ':')+ node? flowValue? | node flowValue? ;
flowValue : ':' (property | ':')* node? ;
