// LLVM IR, with typed or opaque pointers. It serves reduction, so it takes more than LLVM: any opcode
// takes any operands, and any word is an attribute. The semicolons hook makes the token for a line's end.
grammar Llvm;

tokens { LineEnd }

module : topLevel* EOF ;

topLevel
    : 'define' signature '{' basicBlock* '}' LineEnd?
    | 'declare' signature LineEnd?
    | 'attributes' declaredName '=' '{' attribute* '}' LineEnd?
    | (declaredName | Word+) '=' 'type'? operand (',' operand)* LineEnd?
    | Word operand (',' operand)* LineEnd?
    ;
signature
    : (attribute | attachment | LineEnd)* type declaredGlobal '(' (parameter (',' parameter)*)? ')'
      (attribute | attachment | Primitive ('*' | arguments)* | value)*
    ;
parameter : type attribute* declaredLocal? | '...' ;
declaredName : Global | Local | Metadata | Group | Comdat ;
declaredGlobal : Global ;
declaredLocal : Local ;

basicBlock : Label? instruction+ | Label ;
instruction : ((declaredLocal '=')? Tail? Word ','? (operand (',' operand)*)? | Record arguments) LineEnd? ;
attachment : Metadata metadata ;

// Such as `nsw i32 %a`, `i32 %a to i64`, or `void @f(i32 0) #1`.
operand : (attribute+ part? | part) (attribute | Clause | part)* ;
part : value | type attribute* value? ;
attribute
    : Word (arguments | '=' (Number | Word))?
    | Measure ('='? Number | arguments)?
    | String ('=' String)?
    | (Group | Comdat | AddressSpace)
    ;
type : (Primitive | Local | aggregate) (AddressSpace | '*' | arguments)* ;
aggregate
    : '[' elements? ']'
    | '{' elements? '}'
    | '<' elements? '>'
    ;
elements : element (',' element)* ;
element : Label? operand (LineEnd operand)* LineEnd? | Label | '...' ;
arguments : '(' elements? ')' ;
value : (Local | Global) arguments? | Number | Constant | Bytes | metadata | '|' ;
metadata : Metadata arguments? | '!' (String | '{' elements? '}') ;

Primitive
    : 'i' [0-9]+ | 'void' | 'ptr' | 'half' | 'bfloat' | 'float' | 'double' | 'fp128' | 'x86_fp80' | 'ppc_fp128'
    | 'x86_mmx' | 'x86_amx' | 'label' | 'token' | 'metadata' | 'opaque' | 'target(' ~[)\n]* ')'
    ;
AddressSpace : 'addrspace(' ~[)\n]* ')' ;
Constant : 'true' | 'false' | 'null' | 'none' | 'undef' | 'poison' | 'zeroinitializer' ;
Tail : 'tail' | 'musttail' | 'notail' ;
Measure : 'align' | 'cc' ;
// These may continue an instruction on the next line.
Clause : 'to' | 'unwind' | 'cleanup' | 'catch' | 'filter' ;
Label : (Letter+ | Quoted) ':' ;
Number : [+-]? [0-9]+ ('.' [0-9]* ([eE] [+-]? [0-9]+)?)? | [us]? '0x' [0-9a-zA-Z]+ ;
Word : [a-zA-Z_] [a-zA-Z0-9_.-]* ;
Local : '%' (Letter+ | Quoted) ;
Global : '@' (Letter+ | Quoted) ;
Comdat : '$' (Letter+ | Quoted) ;
Metadata : [!^] (Letter | '\\')+ ;
Group : '#' [0-9]+ ;
Record : '#' [a-z_]+ ;
Bytes : 'c' Quoted ;
String : Quoted ;
Comment : (';' ~[\r\n]* | '/*' .*? '*/') -> channel(HIDDEN) ;
Space : [ \t\r\n]+ -> skip ;

fragment Letter : [a-zA-Z0-9_.$-] ;
fragment Quoted : '"' ~'"'* '"' ;
