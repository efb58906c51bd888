package wearable

import (
	"slices"
	"strings"
)

// A URNKind says how a wearable is published.
type URNKind int

// The kinds of URN.
const (
	UnknownURN         URNKind = iota
	StandardURN                // urn:decentraland:NETWORK:collections-v2:0xADDRESS:INDEX
	LinkedURN                  // urn:decentraland:NETWORK:collections-thirdparty:NAME:COLLECTION:ITEM
	BaseAvatarURN              // urn:decentraland:off-chain:base-avatars:SLUG
	FirstGenerationURN         // urn:decentraland:ethereum:collections-v1:COLLECTION:NAME
)

var networks = []string{"mainnet", "goerli", "sepolia", "matic", "mumbai", "amoy"}

const digits, hexDigits = "0123456789", "0123456789abcdefABCDEF"

// ParseURN returns a URN's kind and its collection's address, if it holds one.
func ParseURN(urn string) (kind URNKind, address string) {
	rest, ok := strings.CutPrefix(urn, "urn:decentraland:")
	parts := strings.Split(rest, ":")
	switch {
	case !ok || slices.Contains(parts, ""):
	case len(parts) == 3 && parts[0] == "off-chain" && parts[1] == "base-avatars":
		return BaseAvatarURN, ""
	case len(parts) == 4 && parts[1] == "collections-v1" && (parts[0] == "ethereum" || slices.Contains(networks, parts[0])):
		if isAddress(parts[2]) {
			address = parts[2]
		}
		return FirstGenerationURN, address
	case !slices.Contains(networks, parts[0]):
	case len(parts) == 5 && parts[1] == "collections-thirdparty":
		return LinkedURN, ""
	case len(parts) == 4 && parts[1] == "collections-v2" && isAddress(parts[2]) && madeOf(parts[3], digits):
		return StandardURN, parts[2]
	}
	return UnknownURN, ""
}

func isAddress(s string) bool {
	return len(s) == 42 && strings.HasPrefix(s, "0x") && madeOf(s[2:], hexDigits)
}

// IsUUID reports whether id has a UUID's form.
func IsUUID(id string) bool {
	groups := strings.Split(id, "-")
	return slices.EqualFunc(groups, []int{8, 4, 4, 4, 12}, func(group string, length int) bool {
		return len(group) == length && madeOf(group, hexDigits)
	})
}

func madeOf(s, alphabet string) bool { return s != "" && strings.Trim(s, alphabet) == "" }
