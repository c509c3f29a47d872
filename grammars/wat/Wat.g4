// The text format of WebAssembly 3.0, and the scripts of its test suite. It serves reduction, so it takes
// more than WebAssembly: any keyword is an instruction, with any immediates.
grammar Wat;

script : field* EOF ;

field
    : module
    | '(' 'import' String* field ')'
    | '(' 'rec' field* ')'
    | '(' Kind declaredName? (Kind | immediate | instruction)* ')'
    | '(' (Keyword | Annotation) (immediate | argument)* ')'
    ;
// In an export or a command, `(func $f)` uses the name.
argument : module | instruction ;
module : '(' 'module' Keyword? declaredName? (field | Keyword | Name | String)* ')' ;
instruction
    : folded
    | Block declaredName? instruction* ('else' Name? instruction*)? 'end' Name?
    | Keyword (Name | Number | Kind | ValueType)*
    ;
folded
    : variable
    | '(' Block declaredName? instruction* ')'
    | '(' (Keyword | Kind | Annotation | 'else' | 'import' | 'rec') (Kind | immediate | instruction)* ')'
    ;
variable : '(' Variable declaredName? (ValueType | folded)* ')' ;
immediate : Name | Number | String | ValueType ;
declaredName : Name ;

Kind : 'func' | 'global' | 'memory' | 'table' | 'type' | 'elem' | 'data' | 'tag' ;
Variable : 'param' | 'local' | 'field' ;
Block : 'block' | 'loop' | 'if' | 'try' | 'try_table' ;
ValueType : [if] ('32' | '64') | 'v128' | 'i8' | 'i16' | [a-z]+ 'ref' | [if] [0-9]+ 'x' [0-9]+ ;
Number : [+-]? ([0-9] Letter* | 'inf' | 'nan' (':' Letter+)?) | ('offset' | 'align') '=' Letter+ ;
Name : '$' (Letter+ | Quoted) ;
Annotation : '@' (Letter+ | Quoted) ;
Keyword : Letter+ ;
String : Quoted ;
Comment : (';;' ~[\r\n]* | Nested) -> channel(HIDDEN) ;
Space : [ \t\r\n]+ -> skip ;

fragment Letter : ~[ \t\r\n"();] ;
fragment Quoted : '"' (~["\\\n] | '\\' .)* '"' ;
fragment Nested : '(;' (';'* (~[(;)] | '('+ ~[(;] | '('* Nested) | ')')* ';'+ ')' ;
