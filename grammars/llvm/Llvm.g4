// LLVM IR, with typed or opaque pointers. Each instruction has its own form, so that an edit leaves no syntax
// error, but any word is an attribute, and an unknown opcode takes any operands. The semicolons hook makes the
// token for a line's end.
grammar Llvm;

tokens { LineEnd }

module : topLevel* EOF ;

topLevel
    : 'define' signature body LineEnd?
    | 'declare' attachment* signature LineEnd?
    | 'attributes' declaredName '=' '{' (attribute+ '}' | '}') LineEnd?
    | declaredName '=' attribute* (('global' | 'constant') (typed | type) | Alias type ',' operand) attribute* trailer* Group? LineEnd?
    | declaredName '=' ('type' type | Word? metadata | Word Word | Label operand) LineEnd?
    | Word+ '=' String LineEnd?
    | otherLine
    ;
otherLine : Word operand (',' operand)* LineEnd? ;
signature
    : (attribute | LineEnd)* type declaredGlobal '(' (parameter (',' parameter)*)? ')' (attribute | attachment | Routine typed)*
    ;
parameter : type attribute* declaredLocal? | '...' ;
declaredName : Global | Local | Metadata | Group | Comdat ;
declaredGlobal : Global ;
declaredLocal : Local ;

body : '{' basicBlock+ directive* '}' ;
directive : 'uselistorder' typed ',' '{' Number (',' Number)* '}' LineEnd? ;
basicBlock : label? instruction* terminator ;
label : Label ;
instruction : (result? operation trailer* | Record fields) LineEnd? ;
result : declaredLocal '=' ;
operation
    : Binary attribute* typed ',' value
    | Comparison Word* predicate typed ',' value
    | Cast attribute* typed 'to' type
    | Unary attribute* typed
    | Pair typed ',' (typed | type)
    | Triple attribute* typed ',' typed ',' typed
    | Member typed (',' typed)? (',' Number)+
    | 'alloca' attribute* type (',' typed)?
    | 'load' attribute* type ',' typed attribute*
    | 'store' attribute* typed ',' typed attribute*
    | 'getelementptr' attribute* type ',' address (',' attribute* typed)*
    | 'phi' attribute* (type incoming (',' incoming)* | type)
    | Tail? 'call' call
    | 'landingpad' type ('cleanup' | Clause typed)*
    | otherOperation
    ;
otherOperation : Word (Word | Binary | attribute)* (operand (',' operand)*)? ;
predicate : Predicate | Constant ;
address : typed ;
incoming : '[' value ',' Local ']' ;
call : attribute* type value '(' (argument (',' argument)*)? ')' attribute* bundles? ;
argument : typed | 'metadata' (typed | value) | '...' ;
bundles : '[' String fields (',' String fields)* ']' ;
terminator
    : (
        'ret' (typed | 'void')
        | 'br' (target | typed ',' target ',' target)
        | 'switch' typed ',' target '[' switchCase* ']'
        | 'indirectbr' typed ',' targets
        | result? 'invoke' call 'to' target 'unwind' target
        | result? 'callbr' call 'to' target targets
        | result? Handler (Word | value | target | targets | 'to' | 'unwind')+
        | 'resume' typed
        | 'unreachable'
    ) trailer* LineEnd?
    ;
switchCase : typed ',' target LineEnd? ;
target : 'label' Local ;
targets : '[' (target (',' target)*)? ']' ;
trailer : ',' (attachment | Word String | attribute) ;
attachment : Metadata metadata ;

attribute
    : Word (fields | '=' (Number | Word))?
    | Measure ('='? Number | fields)?
    | String ('=' String)?
    | (Group | Comdat | AddressSpace)
    ;
typed : type attribute* value ;
type : baseType (AddressSpace | '*' | '(' parameterTypes? ')')* ;
baseType : Primitive | 'void' | 'label' | 'metadata' | Local | aggregate ;
parameterTypes : (type | '...') (',' (type | '...'))* ;
aggregate : '[' Number 'x' type ']' | '<' (Word 'x')? Number 'x' type '>' | members | '<' members '>' ;
members : '{' (type (',' type)* LineEnd?)? '}' ;
value
    : Local | Global | Number | Constant | Bytes | metadata
    | '[' elements? ']'
    | '{' elements? '}'
    | '<' (elements | '{' elements? '}') '>'
    | (Binary | Comparison | Cast | Unary | Pair | Triple | Member | 'getelementptr' | Computed) attribute* predicate? (fields | Global)
    | 'asm' Word* String ',' String
    ;
elements : typed (',' typed)* LineEnd? ;
metadata : Metadata fields? | '!' (String | '{' (operand (',' operand)* LineEnd?)? '}') ;
// The arguments of attributes, constant expressions and metadata.
fields : '(' (field (',' field)*)? ')' ;
field : Label? operand LineEnd? ;
operand : (typed | type | value | attribute | fields | target | '|' | 'to' | 'x' | 'constant' | 'global')+ ;

Primitive
    : 'i' [1-9] [0-9]* | 'ptr' | 'half' | 'bfloat' | 'float' | 'double' | 'fp128' | 'x86_fp80' | 'ppc_fp128'
    | 'x86_mmx' | 'x86_amx' | 'token' | 'opaque' | 'target(' ~[)\n]* ')'
    ;
AddressSpace : 'addrspace(' ~[)\n]* ')' ;
Constant : 'true' | 'false' | 'null' | 'none' | 'undef' | 'poison' | 'zeroinitializer' ;
Binary
    : 'f'? ('add' | 'sub' | 'mul') | [usf] ('div' | 'rem') | 'shl' | 'lshr' | 'ashr' | 'and' | 'or' | 'xor'
    ;
Comparison : [if] 'cmp' ;
Predicate : 'eq' | 'ne' | [uso] ('gt' | 'ge' | 'lt' | 'le') | [uo] ('eq' | 'ne') | 'ord' | 'uno' ;
Cast
    : 'fp'? 'trunc' | ('z' | 's' | 'fp') 'ext' | 'fpto' [us] 'i' | [us] 'itofp' | 'ptrtoint' | 'ptrtoaddr' | 'inttoptr'
    | 'bitcast' | 'addrspacecast'
    ;
Unary : 'fneg' | 'freeze' ;
Pair : 'extractelement' | 'va_arg' ;
Triple : 'select' | 'insertelement' | 'shufflevector' ;
Member : 'extractvalue' | 'insertvalue' ;
Computed : 'blockaddress' | 'dso_local_equivalent' | 'no_cfi' | 'splat' | 'ptrauth' ;
Handler : 'catchswitch' | 'catchret' | 'cleanupret' ;
Alias : 'alias' | 'ifunc' ;
Routine : 'personality' | 'prefix' | 'prologue' ;
Tail : 'tail' | 'musttail' | 'notail' ;
Measure : 'align' | 'cc' ;
Clause : 'catch' | 'filter' ;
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
