package repair

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// removeCamerasAndLights edits m, which is the content of f, and returns the changes for the report.
func removeCamerasAndLights(f *fileset.File, m *model) (changes []string) {
	found, _ := f.Model()
	if found.Cameras > 0 {
		changes = append(changes, "loses "+text.Count(found.Cameras, "camera"))
	}
	if found.HasLights() {
		changes = append(changes, "loses its lights")
	}
	if len(changes) > 0 {
		m.removeCamerasAndLights()
	}
	return changes
}

// removeCamerasAndLights removes both from the model. The nodes that held them stay, because a node
// can have children, and other parts refer to nodes by their place in the list.
func (m *model) removeCamerasAndLights() {
	nodes := m.json.list("nodes")
	for i := range nodes {
		nodes[i].remove("camera")
		nodes[i].removeExtension(gltf.LightsExtension)
	}
	m.json.setList("nodes", nodes)
	m.json.remove("cameras")
	m.json.removeExtension(gltf.LightsExtension)
	m.json.undeclare(gltf.LightsExtension)
}
