package text

// IsSlight is the former name of IsAmbiguousUTF8.
func IsSlight(data []byte) bool { return IsAmbiguousUTF8(data) }
