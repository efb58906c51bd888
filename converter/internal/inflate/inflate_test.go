package inflate

import (
	"bytes"
	"compress/flate"
	"io"
	"math/rand/v2"
	"testing"
)

// sample has bytes of very unequal frequency, which gives long codes, and repeats of every length and distance.
func sample(random *rand.Rand, size int) []byte {
	var data []byte
	for len(data) < size {
		if len(data) == 0 || random.IntN(4) > 0 {
			data = append(data, byte(random.ExpFloat64()*12))
			continue
		}
		distance := 1 + random.IntN(min(len(data), 1<<random.IntN(16)))
		for range random.IntN(1 << random.IntN(10)) {
			data = append(data, data[len(data)-distance])
		}
	}
	return data[:size]
}

// pack flushes half-way, which gives several blocks and an empty stored one.
func pack(data []byte, level int) []byte {
	var packed bytes.Buffer
	w, _ := flate.NewWriter(&packed, level)
	_, _ = w.Write(data[:len(data)/2])
	_ = w.Flush()
	_, _ = w.Write(data[len(data)/2:])
	_ = w.Close()
	return packed.Bytes()
}

func TestSoundDataIsUnpacked(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range []int{0, 1, 7, 8, 9, 40, 300, 5000, 70_000, 300_000} {
		for _, level := range []int{flate.HuffmanOnly, flate.NoCompression, flate.BestSpeed, flate.BestCompression} {
			data := sample(random, size)
			packed := pack(data, level)
			out := make([]byte, size)
			if !Into(out, packed) || !bytes.Equal(out, data) {
				t.Errorf("%d bytes at level %d do not come back", size, level)
			}
			if Into(make([]byte, size+1), packed) || size > 0 && Into(make([]byte, size-1), packed) {
				t.Errorf("%d bytes at level %d pass for another size", size, level)
			}
			if Into(out, packed[:len(packed)-1]) {
				t.Errorf("%d bytes at level %d pass though cut short", size, level)
			}
		}
	}
}

// agree fails unless we accept just what the standard library accepts, with the same result.
func agree(t *testing.T, packed []byte) {
	const limit = 1 << 18
	want, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), limit))
	if len(want) == limit {
		return
	}
	got := make([]byte, len(want))
	ok := Into(got, packed)
	if ok != (err == nil) || ok && !bytes.Equal(got, want) {
		t.Fatalf("we say %t and the library says %v of %x", ok, err, packed)
	}
}

func TestDamagedDataIsTreatedAsByTheLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 40 {
		sound := pack(sample(random, random.IntN(2000)), 1+random.IntN(9))
		for range 100 {
			packed := bytes.Clone(sound)
			packed[random.IntN(len(packed))] ^= 1 << random.IntN(8)
			agree(t, packed)
		}
	}
}

func FuzzInto(f *testing.F) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, size := range []int{0, 20, 400} {
		f.Add(pack(sample(random, size), flate.BestCompression))
		f.Add(pack(sample(random, size), flate.NoCompression))
	}
	f.Fuzz(agree)
}
