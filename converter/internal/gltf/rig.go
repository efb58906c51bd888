package gltf

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	// armatureName names the node that holds the joints. Some exporters list it among them.
	armatureName = "Armature"

	maxStrangeJoints = 20
	maxJointName     = 80 // characters, in a list of strange joints
)

var (
	// coreJoints must all be in a skinned model.
	coreJoints = jointNames(
		[]string{"Hips", "Spine", "Neck", "Head"},
		[]string{"Arm", "ForeArm", "Hand", "UpLeg", "Leg", "Foot"},
	)
	knownJoints = allJoints()

	// threeJSName renames a node as three.js does before the Builder sees it.
	threeJSName = strings.NewReplacer(" ", "_", "[", "", "]", "", ".", "", ":", "", "/", "")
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

// checkRig compares the joints of all the used skins, together, with the avatar's. It returns
// the first few that the avatar does not have, and the core joints that the skins lack.
func (d *document) checkRig(usedSkins []bool) (strange, missing []string) {
	present := map[string]bool{}
	for i, isJoint := range d.jointsOf(usedSkins) {
		if !isJoint {
			continue
		}
		name := threeJSName.Replace(d.nodes[i].name)
		if knownJoints[name] {
			present[name] = true
			continue
		}
		if isSpringBone(name) || len(strange) == maxStrangeJoints {
			continue
		}
		label := d.jointLabel(i)
		if !slices.Contains(strange, label) {
			strange = append(strange, label)
		}
	}
	for _, name := range coreJoints {
		if !present[name] {
			missing = append(missing, name)
		}
	}
	return strange, missing
}

// isSpringBone reports whether a joint is one that a wearable may add, to make hair or cloth swing.
func isSpringBone(name string) bool { return strings.Contains(strings.ToLower(name), "springbone") }

// attachedSkins tells for each skin whether a node, in any scene, has it.
func (d *document) attachedSkins() []bool {
	attached := make([]bool, len(d.skins))
	for _, n := range d.nodes {
		if inRange(n.skin, len(d.skins)) {
			attached[n.skin] = true
		}
	}
	return attached
}

// jointsOf tells for each node whether one of the chosen skins has it as a joint.
func (d *document) jointsOf(chosenSkins []bool) []bool {
	isJoint := make([]bool, len(d.nodes))
	for i, s := range d.skins {
		for _, joint := range s.joints {
			if chosenSkins[i] && inRange(joint, len(d.nodes)) {
				isJoint[joint] = true
			}
		}
	}
	return isJoint
}

// jointLabel is the name as written, which is what its author can search for.
func (d *document) jointLabel(i int) string {
	if d.nodes[i].name == "" {
		return "node " + strconv.Itoa(i)
	}
	return fmt.Sprintf("%.*s", maxJointName, d.nodes[i].name)
}
