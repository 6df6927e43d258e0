package tofpc

// Names that Free Pascal reserves, or would take for something else.
//
//	VAR return: CHAR;                   VAR gReturn: CHAR;
//	className: Str255;                  fClassName: Str255;     every object has a ClassName
//	VAR rect: Rect;                     VAR theRect: Rect;
//	UNIT Math;                          UNIT UMath;

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/clash"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	reservedName = &edit.Rule{Name: "fpc-reserved", Reason: "Free Pascal does not allow this name here."}
	objectMember = &edit.Rule{Name: "fpc-member", Reason: "In Free Pascal every object has a member of this name."}
	otherScope   = &edit.Rule{Name: "fpc-scope", Reason: "Free Pascal would find this declaration where Apple's compilers found another of the same name."}
)

func words(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(strings.ToLower(list)) {
		set[word] = true
	}
	return set
}

var (
	reservedWords = words(`asm bitpacked constructor destructor exports inherited library object resourcestring return
		shl shr specialize threadvar univ xor constref System UApplePascal UAppleSets UAppleFiles UAppleMemory`)
	fieldWords = words("private protected public published strict static abstract sealed helper final")
	// globalWords may follow a variable's declaration, or name a unit that is always used.
	globalWords = words("cvar export external public weakexternal MacPas FpIntRes si_prc")
	// runTimeUnits are those that Free Pascal's unit MacPas needs.
	runTimeUnits  = words("Math SysUtils SysConst ObjPas Unix BaseUnix UnixType UnixUtil Linux Errors Syscall")
	objectMembers = words(`Create Destroy Free NewInstance FreeInstance SafeCallException DefaultHandler DefaultHandlerStr
		InitInstance CleanupInstance ClassType ClassInfo ClassName ClassNameIs ClassParent InstanceSize InheritsFrom
		StringMessageTable Dispatch DispatchStr MethodAddress MethodName FieldAddress AfterConstruction BeforeDestruction
		GetInterface GetInterfaceByStr GetInterfaceWeak GetInterfaceEntry GetInterfaceEntryByStr GetInterfaceTable
		UnitName QualifiedClassName Equals GetHashCode ToString`)
)

func unitName(name string) string {
	if key := ir.ObjectPascal.Key(name); reservedWords[key] || globalWords[key] || runTimeUnits[key] || strings.Contains(name, "%") {
		return "U" + strings.ReplaceAll(name, "%", "_")
	}
	return name
}

// nameUnits spells each unit as its file is, since Free Pascal tries few cases.
func (r *rules) nameUnits() {
	for _, use := range r.Uses {
		if use.Root != nil {
			r.Edits.Replace(reservedName, use.Name.Span, edit.Literal(unitName(use.Root.Name)))
		}
	}
	for _, a := range r.Analyses {
		name := a.Module.Name
		if unit := a.Module.Interface; unit != nil {
			name = unit.Name
		}
		spelled := unitName(name.Text)
		if !r.Root.Unit && (r.isUnitName(name.Key) || a.Module.Scope.Names[name.Key] != nil) {
			spelled += "Program"
		}
		r.Edits.Replace(reservedName, name.Span, edit.Literal(spelled))
	}
}

func (r *rules) isUnitName(key string) bool {
	return r.Root.Unit && ir.ObjectPascal.Key(r.Root.Name) == key || slices.ContainsFunc(r.Uses, func(use engine.Use) bool { return use.Name.Key == key })
}

func (r *rules) rename(rule *edit.Rule, name clash.Name, cause source.Span) {
	if name.Span.File != nil && !r.renamed[name.Span] {
		r.renamed[name.Span] = true
		name.Text = strings.ReplaceAll(name.Text, "%", "_")
		r.Later(func(c *engine.Conversion) { clash.Rename(c, rule, name, cause) })
	}
}

func (r *rules) checkNames(part *ir.Part) {
	for i := range part.Refs {
		ref := &part.Refs[i]
		if _, method := ref.Symbol.(*ir.Routine); method && isCaptured(ref) && ref.Level.Self != nil {
			r.Edits.Before(objectMember, ref.Name.Span, edit.Code("SELF."))
		} else if rule := r.objectionTo(ref); rule != nil {
			r.rename(rule, clash.Describe(ref.Symbol), ref.Name.Span)
		}
		r.supplyPredeclared(ref)
		if _, isType := ref.Symbol.(*ir.TypeName); isType && ref.Kind == ir.InScope && r.PreviousCode(ref.Name.Span).Text() == "^" {
			// Free Pascal's ^T prefers a T that is yet to be declared.
			if later := ref.Scope.Names[ref.Name.Key]; later != nil && later != ref.Symbol {
				r.rename(otherScope, clash.Describe(later), ref.Name.Span)
			}
		}
		if label, ok := ref.Symbol.(*ir.Label); ok {
			r.Edits.Replace(otherSyntax, ref.Name.Span, edit.Literal(label.Name.Key)) // 07 is not 7
		}
	}
	for _, class := range part.Classes {
		for _, method := range class.Methods {
			for _, param := range method.Params {
				if objectMembers[param.Name.Key] || class.Component(param.Name.Key) != nil {
					r.rename(objectMember, clash.Describe(param), param.Name.Span)
				}
			}
		}
	}
}

func (r *rules) objectionTo(ref *ir.Ref) *edit.Rule {
	key := ref.Name.Key
	field, isField := ref.Symbol.(*ir.Field)
	_, isVariable := ref.Symbol.(*ir.Var)
	var class *ir.Class
	if ref.Body != nil && ref.Body.Outermost().Self != nil {
		class = ref.Body.Class
	}
	switch _, absent := ref.Symbol.(*ir.Absent); {
	case absent:
	case isCaptured(ref), ref.Kind == ir.InScope && objectMembers[key] && class != nil && ref.Level != nil && ref.Level.Self == nil && !opensObject(ref.Level):
		return objectMember
	case ref.Kind != ir.Declares:
	case reservedWords[key], strings.Contains(key, "%"), isField && fieldWords[key], globalWords[key] && (isVariable || isField || ref.Body == nil),
		ref.Body == nil && !isField && r.isUnitName(key):
		return reservedName
	case objectMembers[key] && (isField && field.Class != nil || class != nil && clash.DeclaredIn(ref)):
		return objectMember
	case class != nil && clash.DeclaredIn(ref) && (class.Component(key) != nil || key == "self"):
		return otherScope
	}
	return nil
}

func opensObject(scope *ir.Scope) bool {
	return scope.With != nil && engine.IsObject(scope.With.Subject.Type())
}

// isCaptured reports whether the search for a name passed a WITH on an object,
// which in Free Pascal has a member of that name.
func isCaptured(ref *ir.Ref) bool {
	if ref.Kind != ir.InScope || ref.Level == nil || !objectMembers[ref.Name.Key] {
		return false
	}
	for scope := ref.Scope; scope != nil && scope != ref.Level; scope = scope.Outer {
		if opensObject(scope) {
			return true
		}
	}
	return false
}

// supplied names the predeclared types and constants that unit UApplePascal has.
var supplied = words("REAL COMPUTATIONAL INTERACTIVE INF MAXCOMP MINNORMREAL MINNORMDOUBLE COMPSECS COMPDATE COMPTIME")

func (r *rules) supplyPredeclared(ref *ir.Ref) {
	if supplied[ref.Name.Key] && ref.Symbol.Declared().Unit == "" && ref.Symbol.Declared().Name.Span.File == nil {
		r.use(pascalUnit)
	}
}
