package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
)

// The archives take nothing from the machine that makes them: no owner, mode, time or order.

func modeOf(name string) fs.FileMode {
	if name == "ols" || name == "ols.exe" {
		return 0o755
	}
	return 0o644
}

func (r release) tar(folder string, files tree) (_ []byte, err error) {
	var packed bytes.Buffer
	w := tar.NewWriter(&packed)
	for _, name := range files.names() {
		headerErr := w.WriteHeader(&tar.Header{Name: folder + "/" + name, Mode: int64(modeOf(name)), Size: int64(len(files[name])), ModTime: r.date})
		_, writeErr := w.Write(files[name])
		err = errors.Join(err, headerErr, writeErr)
	}
	err = errors.Join(err, w.Close())
	return gzipped(packed.Bytes()), err
}

func gzipped(data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(data) // a buffer cannot fail
	_ = w.Close()
	return packed.Bytes()
}

func (r release) zip(folder string, files tree) ([]byte, error) {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, name := range files.names() {
		header := &zip.FileHeader{Name: folder + "/" + name, Method: zip.Deflate, Modified: r.date}
		header.SetMode(modeOf(name))
		file, err := w.CreateHeader(header)
		if err == nil {
			_, err = file.Write(files[name])
		}
		if err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return packed.Bytes(), err
}
