// XML 1.0. Whether the names of two tags match, and whether there is one root, is left to the test.
parser grammar XmlParser;

options { tokenVocab = XmlLexer; }

document : (Instruction | doctype)* (element (Instruction | element)*)? EOF ;
doctype : '<!DOCTYPE' DoctypeWord (DoctypeWord | Literal)* ('[' (Markup | DoctypeWord)* ']')? DoctypeClose ;
element : '<' name attribute* ('/>' | TagClose content* '</' name TagClose) ;
content : element | Text | Reference | CData | Instruction ;
attribute : name '=' Value ;
name : Name (':' Name)* ;
