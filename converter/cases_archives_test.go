package converter_test

import (
	"archive/zip"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"io/fs"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

const lfsPointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n"

// altered returns an archive with a change to the entry of one file, or to all for "".
func altered(files fixture.Files, name string, change func(*fixture.Entry)) string {
	entries := files.Entries(fixture.Deflated)
	for i := range entries {
		if name == "" || entries[i].Name == name {
			change(&entries[i])
		}
	}
	return fixture.Zip(entries...)
}

func bzip2Entry() fixture.Entry {
	packed, _ := hex.DecodeString("425a6839314159265359489d3a2e00000459800010400000103e611ca020002283d23266a7a8530004d37d08c977e5686214e4a417c5dc914e142412274e8b80")
	return fixture.Stored("credits.txt", "credits: drawn by hand\n").As(12, string(packed))
}

// zip64 gives every entry its sizes in an extra field, and the archive a ZIP64 end.
func zip64(files fixture.Files) string {
	le := binary.LittleEndian
	data := []byte(altered(files, "", func(e *fixture.Entry) {
		e.Extra = le.AppendUint64(le.AppendUint64([]byte{1, 0, 16, 0}, e.UncompressedSize64), e.CompressedSize64)
	}))
	end := len(data) - 22
	start := int(le.Uint32(data[end+16:]))
	for at := start; at < end; at += 46 + int(le.Uint16(data[at+28:])+le.Uint16(data[at+30:])) {
		le.PutUint64(data[at+20:], 1<<64-1)
	}
	count := uint64(len(files))
	record, _ := binary.Append([]byte("PK\x06\x06\x2c\x00\x00\x00\x00\x00\x00\x00\x2d\x00\x2d\x00"), le, []uint64{0, count, count, uint64(end - start), uint64(start)})
	locator := le.AppendUint32(le.AppendUint64([]byte("PK\x06\x07\x00\x00\x00\x00"), uint64(end)), 1)
	return string(data[:end]) + string(record) + string(locator) + "PK\x05\x06\x00\x00\x00\x00" + strings.Repeat("\xff", 12) + "\x00\x00"
}

func unicodeName(e *fixture.Entry) {
	body := append(binary.LittleEndian.AppendUint32([]byte{1}, crc32.ChecksumIEEE([]byte("??.glb"))), e.Name...)
	e.Name, e.Extra = "??.glb", append([]byte{0x75, 0x70, byte(len(body)), 0}, body...)
}

func link(name, target string) fixture.Entry {
	entry := fixture.Stored(name, target)
	entry.SetMode(fs.ModeSymlink | 0o777)
	return entry
}

func damaged(name string) fixture.Entry {
	return fixture.Stored(name, "content").As(zip.Deflate, "\xff\xff\xff")
}

func namedModel(name string) fixture.Files {
	return hat("model", `"`+name+`"`).Renamed("cap.glb", name)
}

var archiveCases = []testCase{
	{name: "stored", zip: fixture.Zip(hat().Entries(fixture.Stored)...), like: hat()},
	{name: "data descriptors", zip: altered(hat(), "", func(e *fixture.Entry) { e.Flags |= 8 }), like: hat()},
	{name: "ZIP64", zip: zip64(hat()), like: hat()},
	{name: "bzip2", zip: hat().Zip(bzip2Entry()), like: hat().With("credits.txt", "credits: drawn by hand\n"), codes: "entry-recompressed file-unused"},
	{name: "bzip2 in a migrated item", zip: modernCap().Zip(bzip2Entry()), codes: "entry-recompressed file-unused"},
	{name: "entries for folders", zip: hat().Zip(fixture.Stored("textures/", ""), fixture.Stored("./", "")), like: hat()},
	{name: "Asset.JSON", files: hat().Renamed("asset.json", "Asset.JSON"), like: hat()},
	{name: "Wearable.JSON", files: modernCap().Renamed("wearable.json", "Wearable.JSON"), like: hat()},
	{name: "wrapping folders", zip: hat().In("final/v2/cap/").Zip(), like: hat(), codes: "folder-unwrapped"},
	{name: "a migrated item in a folder", zip: modernCap().In("cap/").Zip(), like: hat(), codes: "folder-unwrapped"},
	{
		name: "as Finder packs", zip: hat().With(".DS_Store", "x").In("Cap/").With("__MACOSX/Cap/._asset.json", "x", "notes.txt", "x").Zip(),
		like: hat(), codes: "folder-unwrapped file-dropped", says: []string{".DS_Store", "outside the item's folder: notes.txt"},
	},
	{name: "a leading ./", zip: hat("model", `"./cap.glb"`).In("./").Zip(), like: hat(), codes: "path-respelled"},
	{
		name: "backslashes", zip: hat("model", `"models\\cap.glb"`).Renamed("cap.glb", `models\cap.glb`).Renamed("red.png", `models\red.png`).Zip(),
		like: namedModel("models/cap.glb").Renamed("red.png", "models/red.png"), codes: "path-respelled",
	},
	{name: "CP437 names", zip: namedModel("café.glb").Renamed("café.glb", "caf\x82.glb").Zip(), like: namedModel("café.glb"), codes: "path-respelled"},
	{name: "NFD names", zip: namedModel("café.glb").Renamed("café.glb", "cafe\u0301.glb").Zip(), like: namedModel("café.glb"), codes: "path-respelled"},
	{name: "a name in the Unicode extra field", zip: altered(namedModel("帽子.glb"), "帽子.glb", unicodeName), like: namedModel("帽子.glb"), codes: "path-respelled"},
	{
		name: "a whole project: ignored entries are never inflated", like: smart().With(".dclignore", "*.ts\nsrc\n"), codes: "file-dropped",
		zip:  smart().With(".dclignore", "*.ts\nsrc\n").Zip(damaged("node_modules/x/asset.json"), damaged(".git/HEAD"), damaged("game.ts"), damaged("src/a.blend")),
		says: []string{"node_modules/", "game.ts, src/a.blend"},
	},
	{name: "truncated", zip: hat().Zip()[:300], codes: "archive-truncated", says: []string{"item.zip is truncated"}},
	{name: "encrypted", zip: altered(hat(), "", func(e *fixture.Entry) { e.Flags |= 1 }), codes: "archive-encrypted"},
	{name: "a wrong CRC", zip: altered(hat(), "red.png", func(e *fixture.Entry) { e.CRC32++ }), codes: "archive-damaged", says: []string{"red.png", "CRC"}},
	{name: "a wrong CRC in a migrated item", zip: altered(modernCap(), "red.png", func(e *fixture.Entry) { e.CRC32++ }), codes: "archive-damaged"},
	{name: "a broken stream", zip: hat().Without("red.png").Zip(damaged("red.png")), codes: "archive-damaged"},
	{name: "LZMA", zip: altered(hat(), "cap.glb", func(e *fixture.Entry) { e.Method = 14 }), codes: "method-unsupported", says: []string{"LZMA"}},
	{name: "RAR", zip: "Rar!\x1a\x07\x01\x00 and so on", codes: "not-a-zip", says: []string{"RAR"}},
	{name: "7z", zip: "7z\xbc\xaf\x27\x1c and so on", codes: "not-a-zip", says: []string{"7z"}},
	{name: "an empty file", zip: "", codes: "not-a-zip", says: []string{"empty"}},
	{name: "two entries of one name", zip: hat().Zip(fixture.Stored("red.png", "other")), codes: "entry-repeated", says: []string{"red.png"}},
	{name: "two manifests", files: hat().With("ASSET.json", fixture.CapManifest), codes: "path-ambiguous"},
	{name: "an LFS pointer for the archive", zip: lfsPointer, codes: "lfs-pointer"},
	{name: "an LFS pointer for the model", files: hat().With("cap.glb", lfsPointer), codes: "lfs-pointer", says: []string{"cap.glb"}},
	{name: "a ZIP in a ZIP", zip: fixture.Files{"a.zip": hat().Zip()}.Zip(), like: hat()},
	{name: "an entry that climbs out", zip: hat().Zip(fixture.Stored(`a\..\..\x`, "x")), codes: "entry-outside"},
	{name: "an absolute entry", zip: hat().Zip(fixture.Stored("/x", "x")), codes: "entry-outside"},
	{name: "an entry on a drive", zip: hat().Zip(fixture.Stored(`C:\x`, "x")), codes: "entry-outside"},
	{name: "a link", zip: hat().Zip(link("more.png", "../more.png")), like: hat(), codes: "link-ignored"},
}

func limitCases() []testCase {
	const mib = 1 << 20
	padded := func(files fixture.Files, total int) fixture.Files {
		return files.With("red.png", strings.Repeat("r", total-len(files["cap.glb"])))
	}
	return []testCase{
		{name: "just under 3 MiB with the thumbnail", files: padded(hat(), 3*mib-len(fixture.Thumbnail)-1)},
		{name: "exactly 3 MiB with it", files: padded(hat(), 3*mib-len(fixture.Thumbnail)), codes: "too-large", says: []string{"with the thumbnail"}},
		{name: "a byte over 3 MiB", files: padded(hat(), 3*mib+1), codes: "too-large", says: []string{"red.png (2.99 MiB)"}},
		{name: "a skin may have 8 MiB", files: padded(hat("category", `"skin"`), 8*mib-len(fixture.Thumbnail)-1)},
		{name: "but no more", files: padded(hat("category", `"skin"`), 8*mib+1), codes: "too-large"},
		{name: "a manifest over 1 MiB", files: with("asset.json", fixture.CapManifest+strings.Repeat(" ", mib)), codes: "limit-exceeded"},
		{name: "64 levels", files: hat("x", strings.Repeat("[", 63)+strings.Repeat("]", 63)), codes: "field-dropped"},
		{name: "65 levels", files: hat("x", strings.Repeat("[", 64)+strings.Repeat("]", 64)), codes: "limit-exceeded", says: []string{"deeper than 64"}},
		{name: "41 megapixels", files: hat().With("thumbnail.png", fixture.PNGHeader(6500, 6400)), codes: "limit-exceeded", says: []string{"6500×6400"}},
		{
			name: "over 256 MiB by the headers", codes: "limit-exceeded too-large", says: []string{"256 MiB"},
			zip: altered(hat(), "red.png", func(e *fixture.Entry) { e.UncompressedSize64 = 257 * mib }),
		},
		{
			name: "a header that understates", codes: "archive-damaged", says: []string{"more than the 10 bytes"},
			zip: altered(padded(hat(), 2*mib), "red.png", func(e *fixture.Entry) { e.UncompressedSize64 = 10 }),
		},
	}
}

func TestTooManyEntries(t *testing.T) {
	t.Parallel()
	entries := make([]fixture.Entry, 200_001)
	for i := range entries {
		entries[i].Name = "node_modules/x"
	}
	result, _ := convert(t, saveZip(t, hat().Zip(entries...)), converter.Options{})
	expectFindings(t, result, "limit-exceeded", []string{"200,000 entries"})
}
