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

const (
	digits    = "0123456789"
	hexDigits = "0123456789abcdefABCDEF"
)

// ParseURN returns a URN's kind and its collection's address, if it holds one.
func ParseURN(urn string) (kind URNKind, address string) {
	rest, ok := strings.CutPrefix(urn, "urn:decentraland:")
	parts := strings.Split(rest, ":")
	if !ok || len(parts) < 3 || slices.Contains(parts, "") {
		return UnknownURN, ""
	}
	network, family, collection := parts[0], parts[1], parts[2]
	knownNetwork := slices.Contains(networks, network)
	if isAddress(collection) {
		address = collection
	}
	switch {
	case family == "base-avatars" && len(parts) == 3 && network == "off-chain":
		return BaseAvatarURN, ""
	case family == "collections-v1" && len(parts) == 4 && (knownNetwork || network == "ethereum"):
		return FirstGenerationURN, address
	case family == "collections-thirdparty" && len(parts) == 5 && knownNetwork:
		return LinkedURN, ""
	case family == "collections-v2" && len(parts) == 4 && knownNetwork && address != "" && madeOf(parts[3], digits):
		return StandardURN, address
	}
	return UnknownURN, ""
}

// isAddress reports whether s is a contract's address: 0x and 40 hexadecimal digits.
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

// madeOf reports whether s is not empty and has only characters of the alphabet.
func madeOf(s, alphabet string) bool { return s != "" && strings.Trim(s, alphabet) == "" }
