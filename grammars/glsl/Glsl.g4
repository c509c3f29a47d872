// GLSL 4.60 and GLSL ES 3.20, with Vulkan's extensions. It serves reduction, so it takes more than GLSL:
// any name may be a type. Directives are hidden, so that they can stand anywhere.
grammar Glsl;

shader : topLevel* EOF ;

topLevel : function | declaration | ';' ;
function : qualifier* type declaredName '(' (parameter (',' parameter)*)? ')' attribute* (block | ';') ;
parameter : qualifier* type (declaredName dimension*)? ('=' initializer)? | '...' ;
declaration
    : qualifier+ (interfaceBlock declarators? | type declarators? | Identifier (',' Identifier)+)? ';'
    | type declarators? ';'
    ;
interfaceBlock : Identifier? '{' member* '}' ;
member : qualifier* type declarators? ';' ;
declarators : variable (',' variable)* ;
variable : declarator ('=' initializer)? ;
declarator : (declaredName | GenericType) dimension* ;
initializer : expression | '{' (initializer (',' initializer)* ','?)? '}' ;
declaredName : Identifier ;

qualifier : Qualifier | 'nonuniformEXT' | ParameterizedQualifier arguments? | attribute ;
attribute : '[' '[' expressions ']' ']' ;
type : (BuiltInType | Identifier | GenericType typeArguments? | structure | 'spirv_type' arguments) dimension* ;
typeArguments : '<' typeArgument (',' typeArgument)* '>' ;
typeArgument : BuiltInType | term (('+' | '-' | '*' | '/') term)* ;
term : primary postfix* ;
structure : 'struct' declaredName? '{' member* '}' ;
dimension : '[' expression? ']' ;

block : '{' statement* '}' ;
statement
    : block
    | expressions? ';'
    | declaration
    | function
    | attribute statement
    | 'if' '(' expressions ')' statement ('else' statement)?
    | 'for' '(' (expressions? ';' | declaration) condition? ';' expressions? ')' statement
    | 'while' '(' condition ')' statement
    | 'do' statement 'while' '(' expressions ')' ';'
    | 'switch' '(' expressions ')' block
    | ('case' expression | 'default') ':'
    | 'return' expressions? ';'
    | Jump ';'
    ;
condition : expressions | qualifier* type variable ;

expressions : expression (',' expression)* ;
expression
    : primary
    | expression postfix
    | ('++' | '--' | '+' | '-' | '!' | '~' | '(' BuiltInType ')') expression
    | expression ('*' | '/' | '%') expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>>') expression
    | expression ('<' | '>' | '<=' | '>=' | '==' | '!=') expression
    | expression ('&' | '^' | '|') expression
    | expression '&&' expression
    | expression ('||' | '^^') expression
    | <assoc = right> expression '?' expressions ':' expression
    | <assoc = right> expression ('=' | Assignment) expression
    ;
primary
    : (Identifier | Number | String | 'true' | 'false' | 'nonuniformEXT')
    | BuiltInType dimension* arguments
    | GenericType typeArguments?
    | '(' expressions ')'
    ;
postfix : arguments | dimension | '.' Identifier | '++' | '--' ;
arguments : '(' (argument (',' argument)*)? ')' ;
argument : expression | Qualifier | BuiltInType | Identifier '=' '[' expressions ']' ;

Qualifier
    : 'const' | 'in' | 'out' | 'inout' | 'attribute' | 'varying' | 'uniform' | 'buffer' | 'shared' | 'centroid'
    | 'patch' | 'sample' | 'flat' | 'smooth' | 'noperspective' | 'invariant' | 'precise' | 'precision' | 'highp'
    | 'mediump' | 'lowp' | 'volatile' | 'restrict' | 'readonly' | 'writeonly' | 'nonprivate' | 'nontemporal'
    | ('device' | 'queuefamily' | 'workgroup' | 'subgroup' | 'shadercall')? 'coherent'
    | ( 'rayPayload' 'In'? | 'callableData' 'In'? | 'hit' 'Object'? 'Attribute' | 'task' 'PayloadShared'?
      | 'per' ('primitive' | 'view' | 'vertex') | 'tileImage'
      ) ('EXT' | 'NV')
    | 'resourceheap' | 'samplerheap' | '__explicitInterpAMD' | 'spirv_by_reference' | 'spirv_literal'
    ;
ParameterizedQualifier
    : 'layout' | 'subroutine'
    | 'spirv_' ('instruction' | 'storage_class' | 'decorate' ('_id' | '_string')? | 'execution_mode' '_id'?)
    ;
BuiltInType : 'void' | 'bool' | 'u'? 'int' | 'float' | 'double' | [bdiu]? 'vec' [2-4] | 'd'? 'mat' [2-4] ('x' [2-4])? ;
GenericType : 'vector' | [fiu]? 'coop' ('mat' | 'vec') 'NV'? | 'tensor' ('LayoutNV' | 'ViewNV' | 'ARM') ;
Jump : 'break' | 'continue' | 'discard' ;
Assignment : ([-+*/%&|^] | '<<' | '>>') '=' ;
Identifier : [a-zA-Z_] [a-zA-Z0-9_]* ;
Number : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+-] [0-9]+)? [0-9a-zA-Z]* ;
String : '"' (~["\\\n] | '\\' .)* '"' ;
Comment : ('/*' .*? '*/' | ('//' | '#') (~[\\\n] | '\\' '\r'? .)* | '\\' '\r'? '\n') -> channel(HIDDEN) ;
Space : [ \t\r\n\f\u000B]+ -> skip ;
