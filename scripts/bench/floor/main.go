// Command floor does the least that a safe migration must: it reads each archive
// of a folder, inflates every entry to check its CRC, and writes the same bytes.
// With -review it does the least that a review must: it checks the same, decodes
// each thumbnail.png, and writes nothing.
//
//	floor IN OUT
//	floor -review IN
package main

import (
	"archive/zip"
	"bytes"
	"flag"
	"fmt"
	"hash/crc32"
	"image/png"
	"io"
	"io/fs"
	"log"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/klauspost/compress/flate"
)

func main() {
	review := flag.Bool("review", false, "decode thumbnails, and write nothing")
	flag.Parse()
	in, out := flag.Arg(0), flag.Arg(1)
	if in == "" || flag.NArg() > 2 || *review != (out == "") {
		log.Fatal("usage: floor IN OUT, or floor -review IN")
	}
	names := make(chan string, 1<<16)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			w := worker{review: *review, inflater: flate.NewReader(nil)}
			for name := range names {
				if err := w.process(filepath.Join(in, name), filepath.Join(out, name)); err != nil {
					log.Fatalf("%s: %v", name, err)
				}
			}
		})
	}
	err := fs.WalkDir(os.DirFS(in), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && *review:
			return nil
		case entry.IsDir():
			return os.MkdirAll(filepath.Join(out, name), 0o777)
		}
		names <- name
		return nil
	})
	close(names)
	workers.Wait()
	if err != nil {
		log.Fatal(err)
	}
}

// A worker reuses its buffers and its inflater.
type worker struct {
	review    bool
	archive   bytes.Buffer
	thumbnail bytes.Buffer
	inflater  io.ReadCloser
}

// process verifies one archive, and copies it unless this is a review.
func (w *worker) process(from, to string) error {
	file, err := os.Open(from)
	if err != nil {
		return err
	}
	defer file.Close()
	w.archive.Reset()
	if _, err := w.archive.ReadFrom(file); err != nil {
		return err
	}
	data := w.archive.Bytes()
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	for _, entry := range reader.File {
		if err := w.verify(entry, data); err != nil {
			return err
		}
	}
	if w.review {
		return nil
	}
	return os.WriteFile(to, data, 0o666)
}

// verify inflates an entry to check its CRC. A review also decodes a thumbnail.
func (w *worker) verify(entry *zip.File, archive []byte) error {
	offset, err := entry.DataOffset()
	if err != nil {
		return err
	}
	var content io.Reader = bytes.NewReader(archive[offset:][:entry.CompressedSize64])
	if entry.Method == zip.Deflate {
		if err := w.inflater.(flate.Resetter).Reset(content, nil); err != nil {
			return err
		}
		content = w.inflater
	}
	decode := w.review && path.Base(entry.Name) == "thumbnail.png"
	if decode {
		w.thumbnail.Reset()
		content = io.TeeReader(content, &w.thumbnail)
	}
	sum := crc32.NewIEEE()
	if _, err := io.Copy(sum, content); err != nil {
		return err
	}
	if sum.Sum32() != entry.CRC32 {
		return fmt.Errorf("%s has a wrong CRC", entry.Name)
	}
	if decode {
		_, err = png.Decode(&w.thumbnail)
	}
	return err
}
