package platform

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

const (
	maxSpringBones  = 12
	minHandFraction = 0.5 // of all the weight of a hands_wear item
)

var (
	// coreJoints must all be in a skinned model.
	coreJoints = jointNames(
		[]string{"Hips", "Spine", "Neck", "Head"},
		[]string{"Arm", "ForeArm", "Hand", "UpLeg", "Leg", "Foot"},
	)
	knownJoints = allJoints()
)

// jointNames gives the full names of joints on the body's centre line, and of those that each side has.
func jointNames(centre, eachSide []string) []string {
	var names []string
	for _, name := range centre {
		names = append(names, "Avatar_"+name)
	}
	for _, side := range []string{"Left", "Right"} {
		for _, name := range eachSide {
			names = append(names, "Avatar_"+side+name)
		}
	}
	return names
}

// allJoints gives the avatar's 62 joints, and the node that holds them, which some exporters list as one.
func allJoints() map[string]bool {
	eachSide := []string{"Shoulder", "ToeBase"}
	for _, finger := range []string{"Thumb", "Index", "Middle", "Ring", "Pinky"} {
		for bone := range 4 {
			eachSide = append(eachSide, "Hand"+finger+strconv.Itoa(bone+1))
		}
	}
	known := map[string]bool{"Armature": true}
	for _, name := range slices.Concat(coreJoints, jointNames([]string{"Spine1", "Spine2"}, eachSide)) {
		known[name] = true
	}
	return known
}

// isSpringBone reports whether a joint is one that a wearable may add, to make hair or cloth swing.
func isSpringBone(name string) bool { return strings.Contains(strings.ToLower(name), "springbone") }

// checkJoints is rules M-09 and M-14. The joints of all the model's skins count together.
func checkJoints(name string, m *gltf.Measures) rule.List {
	var strange, springs []string
	missing := slices.Clone(coreJoints)
	for _, joint := range m.Joints {
		switch {
		case knownJoints[joint.Name]:
			missing = slices.DeleteFunc(missing, func(core string) bool { return core == joint.Name })
		case isSpringBone(joint.Name):
			springs = append(springs, joint.Name)
		default:
			strange = append(strange, joint.Name)
		}
	}

	var found rule.List
	if m.Skinned && len(strange) > 0 {
		found.Add(rule.RigUnexpected.Errorf("%s has bones that are not among the avatar's 62: %s",
			name, enumerateQuoted(text.Unique(strange))).
			FixBy("in Blender, delete these bones or give them the avatar's names, which are case-sensitive; " +
				"a bone that swings needs springbone in its name"))
	}
	if m.Skinned && len(missing) > 0 {
		found.Add(rule.RigUnexpected.Errorf("%s lacks %d of the avatar's %d core bones: %s",
			name, len(missing), len(coreJoints), text.Enumerate(missing)))
	}
	springs = text.Unique(springs)
	if len(springs) > maxSpringBones {
		found.Add(rule.CurationAdvice.Errorf("%s has %d spring bones, over the %d that curators advise",
			name, len(springs), maxSpringBones).FixBy("in Blender, shorten or merge the chains of spring bones"))
	}
	return found
}

// checkWeights is rules M-10 and M-11, and our own rule that every mesh is skinned.
func checkWeights(name string, m *gltf.Measures, category string) rule.List {
	var found rule.List
	// This is not in the rule book. By public bug reports, the clients do not draw such a mesh.
	if len(m.Unskinned) > 0 {
		found.Add(rule.MeshNotSkinned.Errorf(
			"%s has %s with no armature or no weights (%s), which the clients may not draw",
			name, countMeshes(len(m.Unskinned)), enumerateQuoted(text.Unique(m.Unskinned))))
	}

	w := m.Weights
	if w.WrongSum.Count > 0 {
		found.Add(rule.WeightsInvalid.Errorf("%s has %s whose weights do not add up to 1 ± %g; the worst sum is %.4g",
			name, describeVertices(w.WrongSum), gltf.SumTolerance, w.WorstSum))
	}
	if w.OverFour.Count > 0 {
		found.Add(rule.WeightsInvalid.Errorf("%s has %s with weights beyond the limit of 4 bones",
			name, describeVertices(w.OverFour)))
	}
	if w.Unweighted.Count > 0 {
		found.Add(rule.CurationAdvice.Errorf("%s has %s with no weight, which will stay behind when the avatar moves",
			name, describeVertices(w.Unweighted)).
			FixBy("in Blender's Edit Mode, choose Select → Select All by Trait → Ungrouped Vertices, " +
				"and assign them to a bone's group"))
	}
	if category == "hands_wear" {
		found.Add(checkHandWeight(name, m.Joints))
	}
	return found
}

func describeVertices(v gltf.Vertices) string {
	if v.Count == 1 {
		return "a vertex (in the mesh " + text.Quote(v.Mesh) + ")"
	}
	return strconv.Itoa(v.Count) + " vertices (the first in the mesh " + text.Quote(v.Mesh) + ")"
}

// checkHandWeight checks that a hands_wear item moves mostly with the hands. A model with no weights
// at all passes, as it has a finding for that.
func checkHandWeight(name string, joints []gltf.Joint) *rule.Violation {
	var total, onHands float64
	for _, joint := range joints {
		total += joint.Weight
		// The fingers' names start with their hand's.
		if strings.HasPrefix(joint.Name, "Avatar_LeftHand") || strings.HasPrefix(joint.Name, "Avatar_RightHand") {
			onHands += joint.Weight
		}
	}
	if onHands >= total*minHandFraction {
		return nil
	}
	return rule.CurationAdvice.Errorf("%s has %.0f%% of its weight on the hands' bones, and curators expect 50%%",
		name, math.Floor(100*onHands/total)).
		FixBy("in Blender, weight the mesh to the bones of the hands and fingers; a held prop is no hands_wear")
}
