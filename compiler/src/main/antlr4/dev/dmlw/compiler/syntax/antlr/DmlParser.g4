// The grammar of DML 1.4.
//
// It accepts every member everywhere, and a tuple wherever parentheses may stand. Saying what is
// misplaced is left to the lowering, which can then explain it and keep the rest of the tree.
parser grammar DmlParser;

options { tokenVocab = DmlLexer; }

import DmlCommon;

// ---- Members of files, templates and objects ----

member
    : objectDeclaration | parameter | method | storage ';' | hookDeclaration | instantiation ';'
    | conditional | inEach | errorDirective | global
    ;

global
    : DML FLOAT ';'                                              # version
    | PROVISIONAL (name (',' name)*)? ';'                        # provisionalFeatures
    | DEVICE name ';'                                            # deviceName
    | BITORDER name ';'                                          # bitOrder
    | IMPORT STRING ';'                                          # importFile
    | TEMPLATE name instantiation? body                          # templateDeclaration
    | kind = (HEADER | EARLY_HEADER | FOOTER) C_BLOCK            # verbatim
    | LOGGROUP name ';'                                          # logGroup
    | CONSTANT name '=' expression ';'                           # constantDeclaration
    | (EXTERN TYPEDEF? | TYPEDEF) declaration ';'                # cDeclaration
    | EXPORT expression AS expression ';'                        # exportMethod
    ;

// The end is not really optional. Recovery reports it missing, and this way the object is kept.
objectDeclaration
    : IN?
      ( kind = REGISTER name dimension* (SIZE bytes = expression)? ('@' offset = expression)?
      | kind = FIELD name dimension* ('@' bitRange)?
      | kind = (ATTRIBUTE | BANK | CONNECT | EVENT | GROUP | IMPLEMENT | INTERFACE | PORT | SUBDEVICE)
        name dimension*
      )
      instantiation? text? (';' | body)?
    ;

dimension: '[' name '<' (expression | '...') ']';
hookDeclaration: SHARED? HOOK '(' declarations? ')' name ('[' expression ']')* ';';

parameter: PARAM name (AUTO | (':' typeName?)? (('=' | DEFAULT) expression)?) ';';

method
    : (INLINE | SHARED? (INDEPENDENT (STARTUP MEMOIZED?)?)?) METHOD name
      '(' (input (',' input)*)? ')' ('->' '(' declarations? ')')? THROWS?
      (';' | ':'? DEFAULT? block)
    ;

input: INLINE name | declaration;

storage: kind = (SESSION | SAVED | LOCAL) (declaration | '(' declarations ')') ('=' initializer)?;

// ---- Statements ----

statement: staticIf | plainStatement;
staticIf: HASH_IF '(' expression ')' statement (HASH_ELSE statement)?;

plainStatement
    : block                                                                        # blockStatement
    | ';'                                                                          # emptyStatement
    | storage ';'                                                                  # storageStatement
    | action ';'                                                                   # actionStatement
    | IF '(' expression ')' statement (ELSE statement)?                            # ifStatement
    | WHILE '(' expression ')' statement                                           # whileStatement
    | DO statement WHILE '(' expression ')' ';'                                    # doStatement
    | FOR '(' (storage | first = actions)? ';' expression? ';' next = actions? ')' statement # forStatement
    | (FOREACH | HASH_FOREACH) name IN '(' expression ')' statement                # foreachStatement
    | HASH_SELECT name IN '(' expression ')' WHERE '(' expression ')' statement
      (HASH_ELSE | ELSE) statement                                                 # selectStatement
    | SWITCH '(' expression ')' cases                                              # switchStatement
    | TRY statement CATCH statement                                                # tryStatement
    | AFTER (when = expression (IDENTIFIER | '->' '(' (name (',' name)*)? ')')?)?
      ':' callback = expression ';'                                                # afterStatement
    | LOG kind = (IDENTIFIER | ERROR) (',' level = expression (THEN later = expression)? (',' groups = expression)?)?
      ':' message (',' values += expression)* ';'                                  # logStatement
    | kind = (ASSERT | DELETE) expression ';'                                      # operandStatement
    | kind = (BREAK | CONTINUE | THROW) ';'                                        # jumpStatement
    | RETURN initializer? ';'                                                      # returnStatement
    | errorDirective                                                               # errorStatement
    | WARNING message ';'                                                          # warningStatement
    ;

cases: '{' caseItem* '}';

caseItem
    : CASE expression ':'
    | DEFAULT ':'
    | HASH_IF '(' expression ')' cases (HASH_ELSE cases)?
    | plainStatement
    ;

actions: action (',' action)*;
action: expression (('=' initializer)+ | COMPOUND_ASSIGN expression)?;

// ---- Expressions ----

// A flat list predicts faster than left recursion. BinaryOperator holds the precedences.
expression
    : unary
      ( operators += ('*' | '/' | '%' | '+' | '-' | '<<' | '>>' | '<' | '>' | '<=' | '>=' | '==' | '!='
                     | '&' | '^' | '|' | '&&' | '||')
        unary
      )*
      ('?' expression ':' expression | '#?' expression '#:' expression)?
    ;

unary
    : operator = ('-' | '+' | '!' | '~' | '&' | '*' | '++' | '--' | SIZEOF | DEFINED) unary
    | SIZEOFTYPE (typeName | '(' typeName ')')
    | NEW typeName ('[' expression ']')?
    | primary suffix*
    ;

primary
    : literal = (INTEGER | FLOAT | STRING | CHARACTER | UNDEFINED | THIS | DEFAULT)
    | name
    | '(' initializer (',' initializer)* ')'
    | '[' (expression (',' expression)* ','?)? ']'
    | CAST '(' expression ',' typeName ')'
    | STRINGIFY '(' expression ')'
    | EACH name IN '(' expression ')'
    ;

suffix
    : ('.' | '->') name
    | '(' (initializer (',' initializer)* ','?)? ')'
    | '[' expression (':' expression)? (',' IDENTIFIER)? ']'
    | '++'
    | '--'
    ;

name
    : IDENTIFIER | DISCARD | REGISTER | ATTRIBUTE | BANK | BITORDER | CONNECT | CONSTANT | DEVICE | DML | EVENT
    | FIELD | FOOTER | GROUP | HEADER | IMPLEMENT | IMPORT | INDEPENDENT | INTERFACE | LOGGROUP | MEMOIZED
    | METHOD | PARAM | PORT | PROVISIONAL | SAVED | SIZE | STARTUP | SUBDEVICE | THEN | THROWS | EARLY_HEADER
    ;
