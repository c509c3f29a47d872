// SystemVerilog 2023 and Verilog. It serves reduction, so it takes more than they do: any item may stand
// in any body, types are made as expressions are, and a macro may stand for an item or a value. Other
// directives are hidden, so that they can stand anywhere.
grammar SystemVerilog;

source : item* EOF ;

item
    : unit
    | subroutine
    | prototype
    | declaration
    | block
    | declaredName ':' item
    | Attribute item
    | Unique? 'if' parentheses item ('else' item)?
    | Unique? Case parentheses? 'inside'? caseItem* 'endcase'
    | 'for' '(' loopStart? ';' expression? ';' list? ')' item
    | Loop parentheses item
    | 'do' item Loop parentheses ';'
    | (Process | 'final' | timing) item
    | Assertion ('property' | 'sequence' | 'final' | '#' Number)? parentheses (item ('else' item)? | 'else' item)
    | 'constraint' path ('{' constraint* '}' | ';')
    | ('import' | 'export') (path (',' path)* ';' | String Identifier? (Identifier '=')? header ';')
    | (Command | Temporal | Unary) (timing | strengths)* list? ';'
    | 'disable' expression ';'
    | ('disable' | Loop) Begin ';'
    | 'modport' modport (',' modport)* ';'
    | Cover list ('iff' parentheses)? ('{' bins* '}' | ';')
    | 'default' (Unit Identifier | Qualifier timing (Qualifier timing)?) ';'
    | 'default' 'disable' 'iff' expression ';'
    | Specify specified* EndSpecify
    | Macro macroArguments (';' | 'else' item)?
    | expression (declarators ';' | ';' | braces)
    | Macro
    | ';'
    ;
block : Begin label? item* End label? ;
modport : declaredName '(' (modportItem (',' modportItem)*)? ')' ;
modportItem : (Qualifier | Unit | 'import' | 'export')? (header | expression) ;
strengths : '(' (Qualifier | Identifier) ',' (Qualifier | Identifier) ')' ;
bins : Identifier* (list | declarator) ('=' 'default' 'sequence'?)? ';' | Macro macroArguments? ;
label : ':' (Identifier | 'new' | Macro) ;
caseItem : ('default' ':'? | list ':') item | Macro macroArguments ;
loopStart : Qualifier* expression declarator? (',' expression declarator?)* ;
timing
    : ('#' | '##') (Number | path | Macro | parentheses | dimension)
    | '@' (path ('.' Identifier)* | Macro | parentheses | '*')
    | '@(*)'
    ;
constraint
    : '{' constraint* '}'
    | 'if' parentheses constraint ('else' constraint)?
    | Loop parentheses constraint
    | Macro macroArguments
    | (Identifier | Unique | 'disable')? list (Identifier list)? ';'?
    ;
specified : (~(';' | EndSpecify))* ';' ;

// A module, a class, a covergroup, a property: what has a header and its own keyword for an end.
unit
    : (Qualifier | 'default' | 'interface')? (Unit | 'interface' | 'property' | 'sequence') Qualifier? unitName?
      ('import' path (',' path)* ';')* ('#' ports)? ports? (Inherits list | timing | 'with' header)* ';'
      (item | expression)* EndUnit label?
    ;
unitName : declaredName | Macro macroArguments? ;
subroutine : Qualifier* header ';' item* EndSubroutine label? ;
prototype : Qualifier* Extern Qualifier* (header | 'constraint' path) ';' ;
header : Subroutine Qualifier* (definedName | type? (Identifier ('::' | '.'))* definedName) ports? ;
ports : '(' ','* (port (',' port)* (',' | port)*)? ')' ;
port : Attribute* (Qualifier | 'interface')* (declarator | type declarator | expression) ;

declaration
    : Qualifier+ (timing | strengths)* (declarators | type timing? declarators | 'constraint' path braces) ';'
    | 'typedef' (Unit | Structure | 'enum' | 'interface' Unit? | Qualifier* type)? declarator ';'
    ;
declarators : declarator (',' declarator)* ;
declarator : definedName dimension* ('=' expression | parentheses)? ;
definedName : declaredName | 'new' | Macro macroArguments? ;
declaredName : Identifier ;
type
    : (BuiltInType+ | 'interface'? path ('#' parentheses ('::' path)?)? ('.' Identifier)? | Macro macroArguments?
      | structure | enumeration) dimension*
    | dimension+
    ;
structure : Structure (Identifier | BuiltInType)* '{' member* '}' ;
member : Qualifier* type declarators ';' | Macro macroArguments? ;
enumeration : 'enum' type? '{' declarators '}' ;
dimension : '[' ('*' | '+' | '=' | '->')? (expression ((':' | '+:' | '-:') expression)?)? ']' ;
path : (Identifier | SystemName) ('::' (Identifier | '*'))* ;

list : expression (',' expression)* ;
expression
    : primary
    | expression postfix
    | (Unary | Attribute | Step | '+' | '-' | Bits | Edge | '->' | timing | Loop parentheses) expression
    | expression ('*' | Product) expression
    | expression ('+' | '-') expression
    | expression Shift expression
    | expression (Comparison | 'inside') expression
    | expression Bits expression
    | expression Logic expression
    | <assoc = right> expression '?' expression ':' expression
    | <assoc = right> expression ('=' | '<=' | Assignment) expression
    | expression (Temporal | 'iff' | '->' | '##' (Number | Identifier | dimension | parentheses)) expression
    | ('disable' 'iff' | 'if') parentheses expression
    ;
primary
    : (Identifier | SystemName | String | 'new' | '$')
    | (Number | Macro) Number?
    | BuiltInType+
    | Macro macroArguments
    | '.' (Identifier | '*')
    | '\''? braces
    | (parentheses | dimension | structure | enumeration)
    ;
postfix
    : ('.' | '::') (Identifier | Macro | 'new' | Unique | Temporal)
    | '#' (parentheses | Number)
    | '\'' (parentheses | braces)
    | 'with' (parentheses | dimension)? ('{' constraint* '}')?
    | parentheses
    | dimension
    | Step
    ;
parentheses : '(' ','* (argument (',' argument)* (',' argument?)*)? ')' ;
argument : Qualifier? (expression (Identifier | (':' expression)+)? | '*') ;
braces : '{' (Shift expression? braces | element ((',' | ';') element)* ';'?)? '}' ;
element : (expression | 'default') (braces | (':' | ':=' | ':/') expression)? ;
macroArguments : '(' macroText* ')' ;
macroText : macroArguments | ~('(' | ')') ;

Unit
    : 'macro'? 'module' | 'program' | 'package' | 'class' | 'checker' | 'primitive' | 'clocking'
    | 'covergroup' | 'config'
    ;
EndUnit
    : 'end' ( 'module' | 'program' | 'package' | 'class' | 'checker' | 'primitive' | 'clocking' | 'group' | 'config'
            | 'interface' | 'property' | 'sequence')
    ;
Subroutine : 'function' | 'task' ;
EndSubroutine : 'end' Subroutine ;
Begin : 'begin' | 'fork' | 'generate' ;
End : 'end' | 'join' ('_any' | '_none')? | 'endgenerate' ;
Specify : 'specify' | 'table' ;
EndSpecify : 'end' Specify ;
Inherits : 'extends' | 'implements' ;
Extern : 'extern' | 'pure' ;
Case : 'case' [xz]? | 'randcase' ;
Unique : 'unique' '0'? | 'priority' ;
Loop : 'while' | 'repeat' | 'foreach' | 'wait' ;
Process : 'always' ('_comb' | '_ff' | '_latch')? | 'initial' | 'forever' ;
Assertion : 'assert' | 'assume' | 'cover' | 'restrict' | 'expect' ;
Command : 'assign' | 'deassign' | 'force' | 'release' | 'return' | 'break' | 'continue' | 'defparam' ;
Cover : 'coverpoint' | 'cross' ;
Qualifier
    : 'input' | 'output' | 'inout' | 'ref' | 'parameter' | 'localparam' | 'specparam' | 'genvar' | 'const' | 'var'
    | 'static' | 'automatic' | 'virtual' | 'local' | 'protected' | 'rand' 'c'? | 'wire' | 'uwire' | 'wand' | 'wor'
    | 'tri' ([01] | 'and' | 'or' | 'reg')? | 'supply' [01] | 'vectored' | 'scalared'
    ;
BuiltInType
    : 'logic' | 'reg' | 'bit' | 'byte' | ('short' | 'long')? 'int' | 'integer' | 'time' | 'real' 'time'? | 'shortreal'
    | 'string' | 'chandle' | 'event' | 'void' | 'type' | 'un'? 'signed'
    ;
Structure : 'struct' | 'union' ;
Edge : 'posedge' | 'negedge' | 'edge' ;
Temporal
    : 'or' | 'and' | 'intersect' | 'within' | 'throughout' | 's_'? 'until' '_with'? | 'implies'
    | 'dist' | '|->' | '|=>' | '=>'
    ;
Unary : [!~] | 'not' | 's_'? ('eventually' | 'nexttime') ;
Step : '++' | '--' ;
Product : [/%] | '**' ;
Shift : '<<' '<'? | '>>' '>'? ;
Comparison : [<>] | '>=' | [=!] '=' [=?]? ;
Bits : '~'? [&|^] | '^~' ;
Logic : '&&' '&'? | '||' | '<->' ;
Assignment : ([-+*/%&|^] | Shift) '=' ;
Attribute : '(*' [ \t\r\n]* [a-zA-Z_] .*? '*)' ;

Directive
    : '`' ( ('ifdef' | 'ifndef' | 'elsif' | 'undef') [ \t]+ Word
          | 'else' | 'endif' | 'resetall' | 'end'? 'celldefine' | 'end_keywords' | 'nounconnected_drive'
          | ( 'define' | 'include' | 'timescale' | 'default_nettype' | 'line' | 'pragma' | 'begin_keywords'
            | 'unconnected_drive'
            ) [ \t"] (~[\\\n] | '\\' '\r'? .)*
          ) -> channel(HIDDEN)
    ;
Macro : '`' Word ;
Identifier : Word | '\\' ~[ \t\r\n]+ ;
SystemName : '$' [a-zA-Z0-9_$]+ ;
Number
    : [0-9] [0-9_]* ('.' [0-9_]+)? ([eE] [+-]? [0-9]+ | [munpf]? 's' | 'step')?
    | ([0-9] [0-9_]*)? '\'' [sS]? [bodhBODH] [ \t]* [0-9a-fA-FxXzZ?_]*
    | '\'' [01xXzZ]
    ;
String : '"' (~["\\\n] | '\\' '\r'? .)* '"' | '"""' .*? '"""' ;
Comment : ('/*' .*? '*/' | '//' ~[\r\n]*) -> channel(HIDDEN) ;
Space : [ \t\r\n\f]+ -> skip ;

fragment Word : [a-zA-Z_] [a-zA-Z0-9_$]* ;
