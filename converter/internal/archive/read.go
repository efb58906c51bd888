package archive

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/bzip2"
	"errors"
	"hash/crc32"
	"io"
	"slices"
	"strconv"
	"sync"

	"github.com/klauspost/compress/flate"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/inflate"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

const (
	encryptedFlag = 0x1
	utf8Flag      = 0x800
	methodBzip2   = 12
	lfsSignature  = "version https://git-lfs."
	maxLFSPointer = 1024 // by the specification of Git LFS
)

var methodNames = map[uint16]string{
	6: "Implode", 9: "Deflate64", methodBzip2: "bzip2", 14: "LZMA", 93: "Zstandard", 95: "XZ", 98: "PPMd",
}

// checkMethod says why a reader that knows only the given methods cannot unpack an entry, or is nil.
func checkMethod(name string, entry *zip.File, methods ...uint16) *rule.Violation {
	switch {
	case entry.Flags&encryptedFlag != 0:
		return rule.ArchiveEncrypted.Errorf("%s is encrypted with a password", name)
	case !slices.Contains(methods, entry.Method):
		method := "method " + strconv.Itoa(int(entry.Method))
		if known, ok := methodNames[entry.Method]; ok {
			method = known + " (" + method + ")"
		}
		return rule.MethodUnsupported.Errorf("%s has an unsupported compression: %s", name, method)
	}
	return nil
}

func lfsPointer(name string) *rule.Violation {
	return rule.LFSPointer.Errorf("%s is a Git LFS pointer, not the file itself", name)
}

// ReadCost is the most bytes that reading or copying the file can take. That is its Size,
// unless it is packed into more room than any honest compressor needs.
func (f *File) ReadCost() int64 {
	mostPacked := f.Size + f.Size/8 + 1024
	if f.entry != nil && f.entry.CompressedSize64 > uint64(mostPacked) {
		return int64(min(f.entry.CompressedSize64, maxStatedSize))
	}
	return f.Size
}

// PackedSize is the room that the file takes in its archive.
func (f *File) PackedSize() int64 {
	if f.entry == nil {
		return f.Size
	}
	return int64(min(f.entry.CompressedSize64, uint64(f.archive.size)))
}

// IsBzip2 reports whether the entry must be compressed anew to be written.
func (f *File) IsBzip2() bool { return f.entry != nil && f.entry.Method == methodBzip2 }

// DiffersFrom reports whether the headers show that two files differ.
func (f *File) DiffersFrom(other *File) bool {
	if f.Size != other.Size {
		return true
	}
	return f.entry != nil && other.entry != nil && f.entry.CRC32 != other.entry.CRC32
}

// Verify checks the file's size and CRC, unless a read already did.
// Unpacking such files again would make a conversion take over 50% longer.
func (f *File) Verify() *rule.Violation {
	if f.verified.Load() {
		return nil
	}
	return f.Scan(nil)
}

// Bytes returns the whole, verified content.
func (f *File) Bytes() ([]byte, *rule.Violation) {
	var content bytes.Buffer
	violation := f.Scan(func(r io.Reader) {
		content.Grow(int(min(f.Size, MaxUnpacked)) + bytes.MinRead)
		_, _ = content.ReadFrom(r) // Scan reports the same error
	})
	return content.Bytes(), violation
}

// Scan lets look read as much of the content as it needs, then verifies the
// rest. So a file is unpacked once, and a large one is never held in memory.
func (f *File) Scan(look func(io.Reader)) *rule.Violation {
	content, done, violation := f.open()
	if violation != nil {
		return violation
	}
	defer done()
	sum := &checksum{limit: f.Size}
	if look != nil {
		look(io.TeeReader(content, sum))
	}
	err := drain(sum, content)
	violation = f.compareWithHeader(sum, err)
	f.verified.Store(violation == nil)
	return violation
}

// compareWithHeader checks what a read of the whole file found. err is the error that ended the read.
func (f *File) compareWithHeader(sum *checksum, err error) *rule.Violation {
	switch {
	case f.entry == nil && sum.size != f.Size:
		return readFailed(f.Name, cmp.Or(err, errors.New("it changed while it was being read")))
	case sum.size > f.Size:
		return rule.ArchiveDamaged.Errorf("%s is damaged: it unpacks to more than the %d bytes that its header states",
			f.Name, f.Size)
	case err != nil:
		return rule.ArchiveDamaged.Errorf("%s is damaged: it cannot be unpacked to check its CRC (%v)", f.Name, err)
	case sum.size < f.Size:
		return rule.ArchiveDamaged.Errorf("%s is damaged: it unpacks to %d bytes, and its header states %d",
			f.Name, sum.size, f.Size)
	case f.entry != nil && sum.crc != f.entry.CRC32:
		return rule.ArchiveDamaged.Errorf("%s is damaged: its CRC checksum does not match", f.Name)
	case f.Size < maxLFSPointer && string(sum.head[:]) == lfsSignature:
		return lfsPointer(f.Name)
	}
	return nil
}

var inflaters = sync.Pool{New: func() any { return flate.NewReader(bytes.NewReader(nil)) }}

// open returns the file's content, unpacked but not verified. Call done after reading it.
func (f *File) open() (content io.Reader, done func(), violation *rule.Violation) {
	if f.entry == nil {
		file, err := f.archive.root.Open(cmp.Or(f.standIn, f.Stored))
		if err != nil {
			return nil, nil, readFailed(f.Name, err)
		}
		return struct{ io.Reader }{file}, func() { _ = file.Close() }, nil // its WriteTo would make a buffer
	}
	raw, violation := f.raw()
	switch {
	case violation != nil:
		return nil, nil, violation
	case f.entry.Method == zip.Store || f.entry.CompressedSize64 == 0:
		return raw, func() {}, nil
	case f.entry.Method == methodBzip2:
		return bzip2.NewReader(raw), func() {}, nil
	}
	if content, done, ok := f.inflateWhole(); ok {
		return content, done, nil
	}
	inflater := inflaters.Get().(io.ReadCloser)
	_ = inflater.(flate.Resetter).Reset(raw, nil) // never fails
	return inflater, func() { inflaters.Put(inflater) }, nil
}

// maxWhole bounds the memory of inflateWhole. Nearly all of a wearable's files are smaller.
const maxWhole = 4 << 20

var wholeBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// inflateWhole is the fast way for a small, sound entry. For any other it reports false,
// and the library then unpacks the entry bit by bit, or tells what is wrong with it.
func (f *File) inflateWhole() (content io.Reader, done func(), ok bool) {
	if f.Size > maxWhole || f.entry.CompressedSize64 > maxWhole {
		return nil, nil, false
	}
	raw, violation := f.raw()
	if violation != nil {
		return nil, nil, false
	}
	buffer := wholeBuffers.Get().(*bytes.Buffer)
	done = func() { wholeBuffers.Put(buffer) }

	packedSize := int(f.entry.CompressedSize64)
	buffer.Grow(packedSize + int(f.Size))
	memory := buffer.AvailableBuffer()[:packedSize+int(f.Size)]
	packed, unpacked := memory[:packedSize], memory[packedSize:]
	_, err := io.ReadFull(raw, packed)
	if err != nil || !inflate.Into(unpacked, packed) {
		done()
		return nil, nil, false
	}
	return bytes.NewReader(unpacked), done, true
}

// raw returns a ZIP entry's bytes, still compressed.
func (f *File) raw() (io.Reader, *rule.Violation) {
	if f.archive.IsClosed() {
		return nil, readFailed(f.Name, ErrClosed)
	}
	violation := checkMethod(f.Name, f.entry, zip.Store, zip.Deflate, methodBzip2)
	if violation != nil {
		return nil, violation
	}
	offset, err := f.entry.DataOffset()
	room := f.archive.size - offset
	if err != nil || offset < 0 || room < 0 || f.entry.CompressedSize64 > uint64(room) {
		return nil, rule.ArchiveDamaged.Errorf("%s is damaged: its data is not where the ZIP directory says", f.Name)
	}
	return f.archive.section(offset, int64(f.entry.CompressedSize64)), nil
}

var copyBuffers = sync.Pool{New: func() any { return new([32 << 10]byte) }}

// drain is io.Copy without a new buffer for each of many small files.
func drain(to io.Writer, from io.Reader) error {
	buffer := copyBuffers.Get().(*[32 << 10]byte)
	defer copyBuffers.Put(buffer)
	_, err := io.CopyBuffer(to, from, buffer[:])
	return err
}

var errOverLimit = errors.New("more data than the header states")

// A checksum measures what is written to it, and refuses more than its limit.
type checksum struct {
	limit, size int64
	crc         uint32
	head        [len(lfsSignature)]byte // the first bytes
}

func (c *checksum) Write(p []byte) (int, error) {
	if c.size < int64(len(c.head)) {
		copy(c.head[c.size:], p)
	}
	c.size += int64(len(p))
	if c.size > c.limit {
		return 0, errOverLimit
	}
	c.crc = crc32.Update(c.crc, crc32.IEEETable, p)
	return len(p), nil
}
