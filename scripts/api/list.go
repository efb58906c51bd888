package main

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"
)

// A listing collects the lines of an API.
type listing struct {
	lines []string

	// names holds each type's public name. An alias gives its name to the type that it
	// stands for, so a type can move to an internal package without changing a line.
	names map[*types.TypeName]string
}

// list returns the sorted lines of the packages' API.
func list(packages []*types.Package) []string {
	var exported []types.Object
	for _, pkg := range packages {
		for _, name := range pkg.Scope().Names() {
			object := pkg.Scope().Lookup(name)
			if object.Exported() {
				exported = append(exported, object)
			}
		}
	}

	l := listing{names: publicNames(exported)}
	for _, object := range exported {
		l.addObject(object)
	}
	slices.Sort(l.lines)
	return l.lines
}

func qualified(object types.Object) string {
	return object.Pkg().Name() + "." + object.Name()
}

func publicNames(exported []types.Object) map[*types.TypeName]string {
	names := map[*types.TypeName]string{}
	for _, object := range exported {
		_, isType := object.(*types.TypeName)
		named, isNamed := types.Unalias(object.Type()).(*types.Named)
		if !isType || !isNamed {
			continue
		}
		// Of several names, the type's own wins, so that a further alias changes no line.
		if names[named.Obj()] == "" || object.Name() == named.Obj().Name() {
			names[named.Obj()] = qualified(object)
		}
	}
	return names
}

func (l *listing) add(words ...string) {
	l.lines = append(l.lines, strings.Join(words, " "))
}

func (l *listing) addObject(object types.Object) {
	name := qualified(object)
	switch object := object.(type) {
	case *types.Const:
		l.add(name, "const", l.spell(object.Type()), "=", object.Val().ExactString())
	case *types.Var:
		l.add(name, "var", l.spell(object.Type()))
	case *types.Func:
		l.add(name, l.spell(object.Type()))
	case *types.TypeName:
		l.addType(name, types.Unalias(object.Type()))
	}
}

func (l *listing) addType(name string, t types.Type) {
	if l.spell(t) != name {
		l.add(name, "type =", l.spell(t))
	}
	if _, ok := t.Underlying().(*types.Struct); ok {
		l.add(name, "type struct")
		l.addFields(name, t)
	} else {
		// An interface is one line, as a further method breaks those who implement it.
		l.add(name, "type", l.spell(t.Underlying()))
	}
	if types.Comparable(t) {
		l.add(name, "is comparable")
	}
	l.addMethods(name, "method of a value", t)
	l.addMethods(name, "method of a pointer", types.NewPointer(t))
}

func (l *listing) addMethods(typeName, kind string, receiver types.Type) {
	for method := range types.NewMethodSet(receiver).Methods() {
		if method.Obj().Exported() {
			l.add(typeName+"."+method.Obj().Name(), kind, l.spell(method.Type()))
		}
	}
}

func (l *listing) addFields(typeName string, t types.Type) {
	tags := map[*types.Var]string{}
	collectFields(t, tags)
	for field, tag := range tags {
		selected, index, _ := types.LookupFieldOrMethod(t, true, field.Pkg(), field.Name())
		if !field.Exported() || selected != field {
			continue // no program can reach it by this name
		}
		words := []string{typeName + "." + field.Name()}
		if len(index) > 1 {
			words = append(words, "promoted") // a struct literal cannot name it
		}
		if field.Embedded() {
			words = append(words, "embedded")
		}
		words = append(words, "field", l.spell(field.Type()))
		if key, ok := reflect.StructTag(tag).Lookup("json"); ok {
			words = append(words, fmt.Sprintf("json:%q", key))
		}
		l.add(words...)
	}
}

// collectFields records the tag of each field of a struct, and of the structs that it embeds.
func collectFields(t types.Type, tags map[*types.Var]string) {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	structure, ok := t.Underlying().(*types.Struct)
	if !ok {
		return
	}
	for i := range structure.NumFields() {
		field := structure.Field(i)
		_, seen := tags[field]
		tags[field] = structure.Tag(i)
		if field.Embedded() && !seen {
			collectFields(field.Type(), tags)
		}
	}
}

// spell writes a type as Go does, but under its public name and without the names of parameters.
func (l *listing) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return l.spellNamed(t)
	case *types.Pointer:
		return "*" + l.spell(t.Elem())
	case *types.Slice:
		return "[]" + l.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), l.spell(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", l.spell(t.Key()), l.spell(t.Elem()))
	case *types.Signature:
		return l.spellSignature(t)
	default:
		return types.TypeString(t, nil)
	}
}

func (l *listing) spellNamed(t *types.Named) string {
	name, ok := l.names[t.Obj()]
	if !ok {
		name, _, _ = strings.Cut(types.TypeString(t, nil), "[")
	}
	var arguments []string
	for argument := range t.TypeArgs().Types() {
		arguments = append(arguments, l.spell(argument))
	}
	return name + enclose("[", arguments, "]")
}

func (l *listing) spellSignature(t *types.Signature) string {
	var constraints []string
	for parameter := range t.TypeParams().TypeParams() {
		constraints = append(constraints, l.spell(parameter.Constraint()))
	}
	parameters := l.spellEach(t.Params())
	if t.Variadic() {
		last := len(parameters) - 1
		parameters[last] = "..." + strings.TrimPrefix(parameters[last], "[]")
	}
	return "func" + enclose("[", constraints, "]") +
		"(" + strings.Join(parameters, ", ") + ")" +
		enclose(" (", l.spellEach(t.Results()), ")")
}

func (l *listing) spellEach(tuple *types.Tuple) []string {
	var spelled []string
	for variable := range tuple.Variables() {
		spelled = append(spelled, l.spell(variable.Type()))
	}
	return spelled
}

// enclose writes a list between brackets, and an empty one not at all.
func enclose(opening string, entries []string, closing string) string {
	if len(entries) == 0 {
		return ""
	}
	return opening + strings.Join(entries, ", ") + closing
}
