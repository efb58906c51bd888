package gltf

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	// armatureName is that of the node which holds the joints. Some exporters list it among them.
	armatureName = "Armature"

	maxStrangeJoints = 20
	maxJointName     = 80 // characters, in a list of strange joints
)

var (
	coreJoints  = jointNames([]string{"Hips", "Spine", "Neck", "Head"}, []string{"Arm", "ForeArm", "Hand", "UpLeg", "Leg", "Foot"})
	knownJoints = allJoints()

	// asLoaded renames a node as three.js does before the Builder sees it.
	asLoaded = strings.NewReplacer(" ", "_", "[", "", "]", "", ".", "", ":", "", "/", "")
)

func jointNames(middle, eachSide []string) (names []string) {
	for _, name := range middle {
		names = append(names, "Avatar_"+name)
	}
	for _, side := range []string{"Left", "Right"} {
		for _, name := range eachSide {
			names = append(names, "Avatar_"+side+name)
		}
	}
	return names
}

func allJoints() map[string]bool {
	eachSide := []string{"Shoulder", "ToeBase"}
	for _, finger := range []string{"Thumb", "Index", "Middle", "Ring", "Pinky"} {
		for bone := range 4 {
			eachSide = append(eachSide, "Hand"+finger+strconv.Itoa(bone+1))
		}
	}
	known := map[string]bool{armatureName: true}
	for _, name := range slices.Concat(coreJoints, jointNames([]string{"Spine1", "Spine2"}, eachSide)) {
		known[name] = true
	}
	return known
}

// checkRig holds the joints of all the skins in use, together, against the avatar's.
func (p *parts) checkRig(usedSkins []bool) (skinned bool, strange, missing []string) {
	if !slices.Contains(usedSkins, true) {
		return false, nil, nil
	}
	missing = slices.Clone(coreJoints)
	for i, isJoint := range p.jointsOf(usedSkins) {
		if !isJoint {
			continue
		}
		name := asLoaded.Replace(p.nodes[i].name)
		if knownJoints[name] {
			missing = slices.DeleteFunc(missing, func(core string) bool { return core == name })
		} else if len(strange) < maxStrangeJoints && !strings.Contains(strings.ToLower(name), "springbone") {
			if label := p.jointLabel(i); !slices.Contains(strange, label) {
				strange = append(strange, label)
			}
		}
	}
	if len(missing) == 0 {
		missing = nil
	}
	return true, strange, missing
}

// attachedSkins tells for each skin whether a node, in any scene, has it.
func (p *parts) attachedSkins() []bool {
	attached := make([]bool, len(p.skins))
	for i := range p.nodes {
		if skin := p.nodes[i].skin; within(skin, len(p.skins)) {
			attached[skin] = true
		}
	}
	return attached
}

// jointsOf tells for each node whether one of the chosen skins has it as a joint.
func (p *parts) jointsOf(chosen []bool) []bool {
	isJoint := make([]bool, len(p.nodes))
	for skin, joints := range p.skins {
		for _, joint := range joints {
			if chosen[skin] && within(joint, len(p.nodes)) {
				isJoint[joint] = true
			}
		}
	}
	return isJoint
}

// jointLabel is the name as written, which is what its author can search for.
func (p *parts) jointLabel(i int) string {
	if p.nodes[i].name == "" {
		return "node " + strconv.Itoa(i)
	}
	return fmt.Sprintf("%.*s", maxJointName, p.nodes[i].name)
}
