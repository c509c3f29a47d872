// Fortran 2023, for both of its source forms. It serves reduction, so it takes more than Fortran: it finds
// the blocks and the declared names, and any other statement is a row of expressions. No word is reserved.
grammar FortranSyntax;

tokens { LineEnd }

sourceFile : (item | unitEnd)* EOF ;

// A labelled loop ends at the next labelled `continue`, whatever the label.
item : statement | Number 'continue' end ;
statement
    : unit
    | typeDefinition
    | Number? (labelledLoop | ((Name ':')? construct | action) end)
    | (declaration | 'continue' | closerAssigned) end
    | ';'
    ;
end : LineEnd | ';' ;

unit : heading item* unitEnd ;
heading
    : ( prefix* Procedure definedName ('(' (dummy (',' dummy)*)? ')')? (name parentheses)*
      | ('program' | 'module' | 'submodule' parentheses) definedName
      | BlockData name?
      ) end
    ;
prefix : type | Prefix | 'module' ;
dummy : definedName | Operator ;
unitEnd : Number? ('end' ((Procedure | 'program' | 'module' | 'submodule' | BlockData) name?)? | EndUnit name?) end ;

construct
    : 'if' parentheses ('then' end item* otherwise* Number? EndIf name? | guarded)
    | 'do' (','? name phrases?)? end item* Number? EndDo name?
    | Select phrases end item* caseClause* Number? EndSelect name?
    | Masked parentheses (end item* otherwise* EndMasked name? | action)
    | (Scope parentheses? | 'abstract'? 'interface' phrases? | 'enum' ',' phrases) end item* EndScope phrases?
    ;
guarded : action | 'continue' | closerAssigned | Number phrases | construct ;
labelledLoop : 'do' Number phrases? end statement* (Number ('continue' | EndDo name?) end)? ;
otherwise : Number? Else phrases? end item* ;
caseClause : ('case' | ('type' | 'class') 'is' | 'class' 'default') phrases? end item* ;
typeDefinition : 'type' ((',' attribute)* '::' definedName | declaredName) parentheses? end item* EndType name? end ;

declaration : (type | 'enumerator') (',' attribute)* ('::' | ',')? entity (',' entity)* ;
type : Type (parentheses | Operator (Number | parentheses))? | ('type' | 'class') parentheses ;
attribute : name (parentheses | brackets)? ;
entity : definedName (parentheses | brackets)* (('=' | '=>' | Operator) expression)? ;
definedName : declaredName | keyword ;
declaredName : Name ;

action
    : Name suffix* phrases?
    | ('call' | 'module'? 'procedure' | EndProcedure) phrases?
    | opener ('=' | '=>' | '%') phrases
    | ('is' | 'default' | 'interface' | Prefix | Procedure | Scope) parentheses suffix* '=' phrases
    ;
// It takes no label, so that two tokens tell the end of a block.
closerAssigned : closer ('=' | '=>' | '%') phrases | 'end' parentheses suffix* '=' phrases ;
phrases : (phrase | ',')+ ;
phrase : expression (('=' | '=>') expression)? | '::' | '=' | '=>' ;
expression : operand (Operator operand)* ;
operand : primary suffix* | (Operator | ':') operand? ;
primary : name | Number | String | Mark | parentheses | brackets ;
suffix : parentheses | brackets | '%' name ;
parentheses : '(' (argument (',' argument)*)? ','? ')' ;
brackets : '[' (argument (',' argument)*)? ']' ;
argument : phrase+ ;

name : Name | keyword ;
keyword : opener | closer ;
opener
    : 'abstract' | 'call' | 'case' | 'class' | 'default' | 'do' | 'enum' | 'enumerator' | 'if' | 'interface' | 'is'
    | 'module' | 'procedure' | 'program' | 'submodule' | 'then' | 'type' | Procedure | Prefix | Type | Select | Masked
    | Scope | BlockData
    ;
closer : 'continue' | 'end' | Else | EndDo | EndIf ;

Procedure : 'subroutine' | 'function' ;
Prefix : 'pure' | 'impure' | 'simple' | 'elemental' | 'recursive' | 'non_recursive' ;
Type : 'integer' | 'real' | 'complex' | 'logical' | 'character' | 'byte' | 'double' Gap ('precision' | 'complex') ;
BlockData : 'block' Gap 'data' ;
Select : 'select' Gap ('case' | 'type' | 'rank') ;
Masked : 'where' | 'forall' ;
Scope : 'block' | 'associate' | 'critical' | 'change' Gap 'team' ;
Else : 'else' ('if' | 'where')? ;
EndUnit : 'end' (Procedure | 'program' | 'module' | 'submodule') | 'end' Gap BlockData ;
EndProcedure : 'end' Gap 'procedure' ;
EndDo : 'end' Gap 'do' ;
EndIf : 'end' Gap 'if' ;
EndSelect : 'end' Gap 'select' ;
EndMasked : 'end' Gap Masked ;
EndScope : 'end' Gap ('block' | 'associate' | 'critical' | 'team' | 'interface' | 'enum') ;
EndType : 'end' Gap 'type' ;

Name : [a-z_$] [a-z0-9_$]* ;
Number : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([edq] [+-]? [0-9]+)? ('_' [a-z0-9_]+)? ;
Operator : '**' | '//' | [-+*/] | [<>] '='? | [=/] '=' | '.' [a-z]+ '.' ;
Mark : [.?@\\&] ;
Directive : '#' (~[\\\n] | '\\' .)* -> channel(HIDDEN) ;

fragment Gap : [ \t]* ;
