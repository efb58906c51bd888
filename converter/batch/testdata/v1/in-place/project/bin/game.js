log('north')
